import { pathToFileURL } from 'node:url';
import * as electron from 'electron';
import { isLinux, isMac } from '../os/platform';

const GNOME_FILES = 'x-special/gnome-copied-files';

/** The clipboard before Electron 44, which writes one raw format at a time. */
interface RawClipboard {
  writeBuffer(format: string, bytes: Buffer): void;
}

function asPlist(paths: string[]): string {
  const strings = paths.map(
    (path) => `<string>${path.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</string>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?><plist version="1.0"><array>${strings.join('')}</array></plist>`;
}

/** KDE pastes a list of addresses. GTK's file managers paste only their own format. */
function rawForm(paths: string[], uris: string[]): [format: string, text: string] {
  if (isMac()) return ['NSFilenamesPboardType', asPlist(paths)];
  if (/KDE|LXQt/i.test(process.env.XDG_CURRENT_DESKTOP ?? '')) return ['text/uri-list', uris.join('\r\n')];
  return [GNOME_FILES, ['copy', ...uris].join('\n')];
}

/** Puts files on the clipboard, to be pasted in a file manager or a mail. */
export async function copyFiles(paths: string[]): Promise<void> {
  const uris = paths.map((path) => pathToFileURL(path).href);
  const [format, text] = rawForm(paths, uris);
  if (!electron.ClipboardItem)
    return (electron.clipboard as unknown as RawClipboard).writeBuffer(format, Buffer.from(text));

  const forGtk = isLinux() && format === GNOME_FILES;
  const forms = {
    'text/uri-list': uris.join('\r\n'),
    ...(forGtk && { [`electron application/osclipboard;format="${format}"`]: new Blob([text]) }),
  };
  await electron.clipboard.write([new electron.ClipboardItem(forms)]);
}
