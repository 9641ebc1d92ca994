/** How a program reads its flags. Each list is of flags with spaces between them. */
export interface InterpreterSyntax {
  /** Of the program, in lower case and without its folder or ".exe". */
  names: RegExp;
  /** By default as getopt reads them. */
  style?: 'shell' | 'powershell' | 'cmd';
  /** Their value is code. */
  code?: string;
  /** Their value is a file of code. */
  scripts?: string;
  /** Their value names a module. */
  modules?: string;
  /** Their value is a folder to change into. */
  folders?: string;
  /** They take a value of any other kind. */
  valued?: string;
  /** They may have a value, but only in their own word: `-i.bak`. */
  glued?: string;
  /** After one of these and its value, nothing is an option. */
  last?: string;
  /** How many words, such as a duration or a host, stand before what is run. */
  operands?: number;
}

type Operand = 'script' | 'code' | 'data';

export interface Interpreter extends InterpreterSyntax {
  language: 'shell' | 'python' | 'javascript' | 'perl' | 'ruby' | 'php' | 'lua' | 'other';
  /** What the first word after the flags is, unless a flag gave the program. By default a script. */
  operand?: Operand;
  /** What that word is after a subcommand, as in `deno eval`. */
  subcommands?: Record<string, Operand>;
  /** All the words after the code are joined to it. */
  joins?: boolean;
  /** A script still runs after the code of a flag. */
  scriptAfterCode?: boolean;
  /** It takes options anywhere among its words. */
  permutes?: boolean;
  /** It has no way to take a value apart from its code. */
  codeOnly?: boolean;
}

/** A program that starts the rest of its words as a command. */
export interface Wrapper extends InterpreterSyntax {
  /** It does so only after one of these words. */
  after?: string;
  /** NAME=VALUE may stand before the command. */
  assignments?: boolean;
}

/** Every program known to run code that a command gives it. `check`, approval and `pack` all go by this. */
export const INTERPRETERS: Interpreter[] = [
  {
    names: /^((a|ba|rba|da|z|k|mk|lk|ok|pdk|ya|po|hu|t?c)?sh)(-?[\d.]+)?$/,
    language: 'shell',
    style: 'shell',
    modules: '--rcfile --init-file',
    valued: '-o -O --emulate',
  },
  {
    names: /^(fish|nu|xonsh)$/,
    language: 'shell',
    code: '-c --command --commands -C --init-command -e --execute',
    valued: '-d --debug -o --debug-output -f --features -p --profile --config --env-config',
  },
  {
    names: /^(pythonw?|pypy|ipython|micropython|jython|pyw?)[\d.]*t?$/,
    language: 'python',
    code: '-c',
    modules: '-m',
    valued: '-W -X -Q --check-hash-based-pycs',
    last: '-c -m',
  },
  {
    names: /^(node(js)?[\d.]*|tsx|ts-node|zx|qjs|gjs|jsc)$/,
    language: 'javascript',
    code: '-e --eval -p --print -pe',
    modules: '-r --require --import --loader --experimental-loader',
    valued:
      '-C --conditions --env-file --input-type --title --watch-path --disable-warning --tsconfig --unhandled-rejections',
  },
  {
    names: /^bun$/,
    language: 'javascript',
    code: '-e --eval -p --print',
    modules: '-r --preload --require --import',
    folders: '--cwd',
    valued: '-d --define -l --loader --env-file --conditions --port --tsconfig-override',
    subcommands: { run: 'script', exec: 'code' },
  },
  {
    names: /^deno$/,
    language: 'javascript',
    code: '--eval',
    modules: '--preload',
    valued: '-c --config --import-map --cert --location --seed --ext -L --log-level',
    subcommands: { run: 'script', serve: 'script', eval: 'code', repl: 'data', task: 'data' },
  },
  { names: /^perl[\d.]*$/, language: 'perl', code: '-e -E', valued: '-I', glued: '-i -M -m -F -x -C -D -V' },
  {
    names: /^(j|truffle)?ruby[\d.]*$/,
    language: 'ruby',
    code: '-e',
    modules: '-r',
    folders: '-C',
    valued: '-I -E --encoding --enable --disable',
    glued: '-i -F -x -K -W',
  },
  {
    names: /^php(-cli)?[\d.]*$/,
    language: 'php',
    code: '-r --run -B --process-begin -R --process-code -E --process-end',
    scripts: '-f --file -F --process-file',
    valued: '-c --php-ini -d --define -z -S -t',
  },
  {
    names: /^(lua|luajit|texlua)[\d.-]*$/,
    language: 'lua',
    code: '-e',
    modules: '-l',
    valued: '-j',
    scriptAfterCode: true,
  },
  { names: /^osascript$/, language: 'other', code: '-e', valued: '-l -s' },
  // Windows PowerShell takes a bare word for code, and its successor for a file.
  ...(['powershell', 'pwsh'] as const).map((name): Interpreter => ({
    names: new RegExp(`^${name}(-preview)?$`),
    language: 'other',
    style: 'powershell',
    code: '-command -commandwithargs -cwa -encodedcommand -ec',
    scripts: '-file',
    folders: '-workingdirectory -wd',
    valued:
      '-executionpolicy -ep -windowstyle -inputformat -outputformat -configurationname -settingsfile -version',
    last: '-command -encodedcommand -ec -file',
    operand: name === 'pwsh' ? 'script' : 'code',
    joins: true,
  })),
  {
    names: /^cmd$/,
    language: 'other',
    style: 'cmd',
    code: '/c /k /r',
    last: '/c /k /r',
    operand: 'data',
    joins: true,
  },
  {
    names: /^[gmn]?awk$/,
    language: 'other',
    code: '-e --source',
    scripts: '-f --file -E --exec',
    modules: '-i --include -l --load',
    valued: '-F --field-separator -v --assign -W',
    operand: 'code',
  },
  {
    names: /^g?sed$/,
    language: 'other',
    code: '-e --expression',
    scripts: '-f --file',
    valued: '-l --line-length',
    glued: '-i',
    operand: 'code',
    permutes: true,
    codeOnly: true,
  },
  // A filter of jq can start nothing.
  {
    names: /^(go)?jq$/,
    language: 'other',
    scripts: '-f --from-file',
    valued: '-L --indent',
    operand: 'data',
    permutes: true,
  },
  {
    names: /^g?make$/,
    language: 'other',
    code: '-E --eval',
    scripts: '-f --file --makefile',
    folders: '-C --directory',
    valued: '-I -o -W',
    operand: 'data',
    permutes: true,
  },
  { names: /^(r|rscript)$/, language: 'other', code: '-e', scripts: '-f --file' },
  {
    names: /^julia$/,
    language: 'other',
    code: '-e --eval -E --print',
    modules: '-L --load',
    valued: '-t -p -J -C',
  },
  {
    names: /^(swift|groovy|scala|kotlin|raku|racket|runghc|runhaskell)$/,
    language: 'other',
    code: '-e --eval',
    valued: '-cp -classpath -I',
  },
  { names: /^elixir$/, language: 'other', code: '-e --eval', modules: '-r', valued: '-pa -pz -S' },
  {
    names: /^(guile|expect)[\d.-]*$/,
    language: 'other',
    code: '-c',
    scripts: '-s -f',
    modules: '-l',
    valued: '-L -e',
  },
  { names: /^((tclsh|wish)[\d.]*|[cw]script)$/, language: 'other', valued: '-encoding' },
  {
    names: /^(su|runuser|script)$/,
    language: 'shell',
    code: '-c --command --session-command',
    valued: '-s --shell -g -G -u',
    operand: 'data',
    permutes: true,
  },
  {
    names: /^watch$/,
    language: 'shell',
    valued: '-n --interval',
    operand: 'code',
    joins: true,
    codeOnly: true,
  },
  {
    names: /^ssh$/,
    language: 'other',
    valued: '-B -b -c -D -E -e -F -I -i -J -L -l -m -O -o -P -p -Q -R -S -W -w',
    operands: 1,
    operand: 'code',
    joins: true,
    codeOnly: true,
  },
];

export const WRAPPERS: Wrapper[] = [
  {
    names: /^g?env$/,
    code: '-S --split-string',
    folders: '-C --chdir',
    valued: '-u --unset -P -a --argv0',
    assignments: true,
  },
  {
    names: /^(sudo|doas|pkexec|run0)$/,
    folders: '-D --chdir',
    valued:
      '-u --user -g --group -h --host -p --prompt -C --close-from -R --chroot -r --role -t --type -T --command-timeout -U --other-user',
    assignments: true,
  },
  { names: /^g?timeout$/, valued: '-k --kill-after -s --signal', operands: 1 },
  { names: /^g?nice$/, valued: '-n --adjustment' },
  { names: /^ionice$/, valued: '-c --class -n --classdata' },
  { names: /^(taskset|chrt|chroot)$/, operands: 1 },
  {
    names: /^flock$/,
    code: '-c --command',
    valued: '-w --wait --timeout -E --conflict-exit-code',
    operands: 1,
  },
  { names: /^g?stdbuf$/, valued: '-i --input -o --output -e --error' },
  { names: /^g?time$/, valued: '-f --format -o --output' },
  { names: /^caffeinate$/, valued: '-t -w' },
  { names: /^arch$/, valued: '-arch -d -e', glued: '-a -x -i' },
  { names: /^xcrun$/, valued: '--sdk -sdk --toolchain -toolchain' },
  {
    names: /^g?xargs$/,
    valued: '-a --arg-file -d --delimiter -E -I -J -L -n --max-args -P --max-procs -R -S -s --max-chars',
    glued: '-e -i -l',
  },
  {
    names:
      /^(busybox|toybox|g?nohup|setsid|command|exec|unbuffer|chronic|dbus-run-session|systemd-inhibit|flatpak-spawn)$/,
  },
  { names: /^systemd-run$/, folders: '--working-directory', valued: '-u --unit -p --property -E --setenv' },
  { names: /^xvfb-run$/, valued: '-e -f -n -p -s -w --server-args' },
  { names: /^g?find$/, after: '-exec -execdir -ok -okdir' },
  { names: /^(npx|bunx|uvx)$/, code: '-c --call', valued: '-p --package --from --with' },
  {
    names: /^(uv|poetry|pipenv|pdm|hatch|conda|pixi)$/,
    after: 'run',
    folders: '--directory --cwd',
    valued: '-n --name -p --python --prefix --with --project --env-file --extra --group',
  },
  { names: /^(bundle|npm|pnpm|yarn|rbenv|pyenv|asdf)$/, after: 'exec', code: '--call', valued: '--package' },
];
