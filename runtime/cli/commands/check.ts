import type { Command } from 'commander';
import { t } from '../../base/messages';
import { hasErrors } from '../../base/problem';
import { loadManifest } from '../../check/load';
import { isPalette } from '../../manifest/read/sniff';
import { jsonOption, manifestPath } from '../options';
import { fail, say, sayJson, sayProblems, showProblem, warn } from '../output';

async function check(
  files: string[],
  { json, print }: { json?: boolean; print?: boolean },
  command: Command,
): Promise<void> {
  if (print && files.length > 1) command.error(t('--print takes one file.'));
  const loaded = await Promise.all(files.map((file) => loadManifest(manifestPath(file))));
  const problems = loaded.flatMap((one) => one.problems);
  const ok = !hasErrors(problems);
  if (!ok) fail();
  if (print && ok) {
    for (const problem of problems) warn(showProblem(problem));
    sayJson(loaded[0]?.manifest);
  } else if (json) sayJson({ ok, problems });
  else {
    sayProblems(problems);
    for (const [at, file] of files.entries()) {
      // Reading it once more would double the time that a refusal takes.
      const isTooBig = loaded[at]?.problems.some(({ code }) => code === 'limit');
      if (loaded[at]?.manifest) say(t('{file} is fine.', { file }));
      else if (!isTooBig && isPalette(file))
        say(t('If {file} is a palette, check it with "nook palette check".', { file }));
    }
  }
}

export default (program: Command): void => {
  program
    .command('check')
    .description(t('find the mistakes in manifests'))
    .argument('<files...>')
    .addOption(jsonOption())
    .option('--print', t('print the resolved manifest as JSON, defaults filled in'))
    .action(check);
};
