// Which names in a folder are not for any rule.

/** Browsers, then download managers and torrent clients. */
const UNFINISHED = /\.(crdownload|part|download|tmp|partial|opdownload|filepart|aria2|!qb|!ut)$/i;
/** Office's locks, and what Windows and Finder hide without a dot. */
const HIDDEN = /^(\.|~\$|(desktop\.ini|thumbs\.db|icon\r|\$recycle\.bin|system volume information)$)/i;

export const isHidden = (name: string): boolean => HIDDEN.test(name);
export const isUnfinished = (name: string): boolean => UNFINISHED.test(name);

/** Whether an editor would give this name to the old version of a file. A rotated "log.1" makes room for a new file. */
export function isBackupName(name: string, original: string): boolean {
  const suffix = name.startsWith(original) ? name.slice(original.length) : '';
  return suffix
    ? !/^\.\d+$/.test(suffix)
    : name === original.replace(/\.[^.]+$/, '.bak') && name !== original;
}

/** The files that office apps put beside an open document. Word drops up to two letters of its name. */
export const lockNames = (name: string): string[] => [
  `.~lock.${name}#`,
  ...[0, 1, 2].map((dropped) => `~$${name.slice(dropped)}`),
];

export const isLockName = (name: string): boolean => /^(~\$|\.~lock\..*#$)/.test(name);

/** Tells which files of a folder, though they have their final names, are still being downloaded. */
export function placeholdersAmong(names: string[]): (name: string, size: number) => boolean {
  const controls = new Set(names.filter((name) => name.endsWith('.aria2')));
  // Firefox puts "report.pdf" beside "report.pdf.part", or beside "report.x7Gq-2Lm.pdf.part".
  const awaited = new Set(
    names.filter(isUnfinished).flatMap((name) => {
      const whole = name.replace(UNFINISHED, '');
      return [
        whole,
        whole.replace(/(?<=^[^.]*)\.[\w-]+(?=\.|$)/, ''),
        whole.replace(/\.[\w-]+(?=\.[^.]+$)/, ''),
      ];
    }),
  );
  return (name, size) =>
    (size === 0 && awaited.has(name)) || (controls.size > 0 && controls.has(`${name}.aria2`));
}
