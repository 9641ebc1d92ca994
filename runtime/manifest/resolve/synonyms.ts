// Words that mean the right thing and are spelt nothing like it, which no search for typos would find.
import { t } from '../../base/messages';
import { fold, sameWord, suggest } from '../../base/suggest';

type Synonyms = Record<string, string>;

/** Of widgets and actions. */
const NAMES: Synonyms = {
  agenda: 'calendar event schedule meeting appointment ical',
  apps: 'launcher launchpad application program dock shortcut',
  button: 'action link bookmark command',
  checklist: 'todo todolist task tasklist checkbox reminder shoppinglist',
  clock: 'time date watch datetime',
  column: 'vertical vstack stack group',
  countdown: 'deadline daysleft daysuntil until anniversary',
  dropzone: 'drop zone droparea target',
  graph: 'chart plot sparkline linechart',
  image: 'picture photo img logo resize convert scale',
  list: 'table',
  media: 'music player nowplaying song audio spotify mediaplayer musicplayer playback volume podcast',
  meter: 'gauge progress progressbar bar ring battery cpu memory ram disk',
  notes: 'memo notepad scratchpad sticky stickynote',
  row: 'horizontal hstack grid',
  shelf: 'file tray stash basket',
  stat: 'card number value metric kpi tile figure statistic',
  text: 'label heading header title paragraph caption',
  timer: 'pomodoro stopwatch alarm',

  clipboard: 'copytext copytoclipboard paste',
  copy: 'cp duplicate backup copyto',
  launch: 'start app openapp openwith',
  move: 'mv moveto sort',
  notify: 'say message alert notification toast print echo',
  open: 'browse visit openurl url',
  post: 'upload send webhook http request',
  refresh: 'reload update',
  reject: 'ignore skip refuse deny',
  reveal: 'show finder showinfolder locate',
  run: 'exec execute command cmd shell script bash',
  shelve: 'keep stash store',
  trash: 'delete remove rm bin recycle discard',
  zip: 'compress archive',
};

/** Of the choices of options. */
const CHOICES: Synonyms = {
  archive: 'compressed',
  audio: 'music sound song podcast recording',
  document: 'office paper spreadsheet presentation',
  folder: 'directory directories dir',
  image: 'picture photo pic img screenshot graphic',
  link: 'url address website',
  video: 'movie film clip',

  auto: 'automatic',
  center: 'middle',
  contain: 'fit whole',
  cover: 'fill crop',
  end: 'right',
  followSystem: 'auto system',
  ring: 'circle round donut',
  start: 'left',
  title: 'heading large big',
  translucent: 'transparent glass blur',
};

/** File endings, which people write for a kind, with the kind that takes them in. */
const ENDINGS: Synonyms = {
  archive: 'zip tar gz tgz rar 7z xz bz2',
  audio: 'mp3 wav flac m4a aac ogg opus aiff',
  document: 'pdf doc docx xls xlsx ppt pptx odt ods odp rtf txt md csv epub',
  image: 'jpg jpeg png gif webp heic heif avif tif tiff svg bmp',
  video: 'mp4 mov mkv avi webm m4v',
  '': 'dmg iso exe msi pkg deb rpm apk appimage json yaml xml html psd torrent ics stl ttf otf',
};

/** In the singular or the plural. */
function meaningsOf(typed: string, table: Synonyms): string[] {
  const word = fold(typed);
  const forms = [word, word.replace(/s$/, '')];
  return Object.keys(table).filter((meant) => table[meant]?.split(' ').some((one) => forms.includes(one)));
}

function advice(typed: string, known: string[], table: Synonyms): string | undefined {
  const meant = meaningsOf(typed, table).find((one) => known.includes(one));
  return meant && suggest(meant);
}

/** For an unknown widget or action. */
export function nameAdvice(typed: string, names: string[]): string | undefined {
  if (names.includes('row') && sameWord(typed, ['page', 'pages', 'tab', 'tabs']))
    return t('Pages go under "pages:", at the top level, each with a "title" and its "items".');
  return advice(typed, names, NAMES);
}

function endingAdvice(typed: string): string | undefined {
  const ending = typed.replace(/^\*?\./, '').toLowerCase();
  const [kind] = meaningsOf(ending, ENDINGS);
  if (kind === undefined && (ending === typed.toLowerCase() || !/^\w{1,10}$/.test(ending))) return undefined;

  const isPlural = kind !== undefined && !ENDINGS[kind]?.split(' ').includes(ending);
  const extension = isPlural ? ending.slice(0, -1) : ending;
  return kind
    ? t('That is a file\'s ending: write "extension: {extension}", or "kind: {kind}" for all of its kind.', {
        extension,
        kind,
      })
    : t('That is a file\'s ending: write "extension: {extension}".', { extension });
}

/** For a value that is not among an option's choices. */
export function choiceAdvice(typed: string, key: string, choices: string[]): string | undefined {
  return advice(typed, choices, CHOICES) ?? (key === 'kind' ? endingAdvice(typed) : undefined);
}
