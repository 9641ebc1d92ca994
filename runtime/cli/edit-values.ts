import { basename } from 'node:path';
import { formatPath, type Edit } from '../base/edits';
import { Refusal } from '../base/errors';
import { commaList, sentences, t } from '../base/messages';
import { lockReason } from '../editor/copy';
import { EditorDocument } from '../editor/document';
import { PartlySaved } from '../editor/save';
import { withFileLock } from '../files/file-lock';
import { pasteable, say, sayJson, showProblem, warn } from './output';

const QUIET_WAIT_MS = 10_000;

function refuseLocked({ state: { lock }, file }: EditorDocument): void {
  if (!lock) return;

  const howToCopy =
    lock !== 'unreadable' && t('The editor makes one: nook edit {file}', { file: pasteable(file) });
  throw new Refusal(sentences(lockReason(lock), howToCopy));
}

/** A blank would take the condition out, and an empty shell variable must not make a rule take more files. */
function refuseBlankConditions(edits: Edit[]): void {
  for (const edit of edits) {
    if (edit.op !== 'set' || edit.path[2] !== 'when' || String(edit.value).trim()) continue;

    const path = formatPath(edit.path);
    throw new Refusal(
      t(
        '"{path}" was given no value, so the rule would take more than you meant. To take it out, use --unset {argument}.',
        { path, argument: pasteable(path) },
      ),
    );
  }
}

async function editLocked(file: string, edits: Edit[], { json }: { json?: boolean }): Promise<void> {
  const document = await EditorDocument.open(file, { holdsLock: true });
  refuseLocked(document);

  const { revision } = document.state;
  const { paths, notes } = await document.apply(edits).catch((error: unknown) => {
    throw error instanceof Refusal && !(error instanceof PartlySaved)
      ? new Refusal(`${error.message}\n${t('{file} was not changed.', { file: basename(file) })}`)
      : error;
  });
  const { problems } = document.state;
  const changed = document.state.revision !== revision;
  if (json) return sayJson({ ok: true, changed, notes, problems });

  const options = commaList([...new Set(paths.map(formatPath))]);
  say(
    changed ? t('Changed {options} in {file}.', { options, file: basename(file) }) : t('It was so already.'),
  );
  for (const note of notes) say(note);
  for (const problem of problems) warn(showProblem(problem));
}

/** Makes all the edits, or none. Calls that come at once take turns, however many they are. */
export async function editValues(file: string, edits: Edit[], options: { json?: boolean }): Promise<void> {
  refuseBlankConditions(edits);
  const notice = setTimeout(
    () => warn(t('Waiting for another Nook to finish with {file}…', { file: basename(file) })),
    QUIET_WAIT_MS,
  );
  const edit = (): Promise<void> => {
    clearTimeout(notice);
    return editLocked(file, edits, options);
  };
  notice.unref();
  await withFileLock(file, edit, Infinity);
}
