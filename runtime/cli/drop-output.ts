// How `drop` and `tidy` show their work and its result.
import { t } from '../base/messages';
import { clip, printable } from '../base/text';
import type { DropOptions } from '../rules/drop';
import { describeStop, isSuccess, tookSteps, type DropResult, type Progress } from '../rules/result';
import { pasteable, say, sayAll, warn } from './output';

/** On standard error: one line that rewrites itself in a terminal, and a line now and then in a log. */
function progressLine(): { show: (progress: Progress) => void; clear: () => void } {
  const { stderr } = process;
  let next = Date.now() + 300;
  const clear = (): void => void (stderr.isTTY && stderr.write('\r\x1b[K'));
  const show = ({ label, fraction }: Progress): void => {
    if (Date.now() < next) return;
    next = Date.now() + (stderr.isTTY ? 100 : 1000);
    clear();
    stderr.write(`${clip(printable(label), 60)} ${Math.floor(fraction * 100)}%${stderr.isTTY ? '' : '\n'}`);
  };
  return { show, clear };
}

export function report(result: DropResult & { manifest: string }, kind: 'drop' | 'run'): void {
  const { items, unapproved, lacksInputs, dryRun, undo, manifest } = result;
  const shownSteps = new Set<string>();
  // One write for each of thousands of lines would take as long as their moves.
  const lines: string[] = [];
  for (const item of items) {
    for (const { handler, condition, reason } of item.passedOver ?? [])
      lines.push(
        t('{handler} passes over {name} ({condition}): {reason}.', {
          handler,
          name: item.name,
          condition,
          reason,
        }),
      );
    for (const step of item.steps)
      if (!shownSteps.has(step) && shownSteps.add(step)) lines.push(`${item.handler}: ${step}`);
    if (item.status === 'skipped') lines.push(describeStop(item));
    else if (!isSuccess(item) && item.status !== 'needsApproval') {
      sayAll(lines.splice(0));
      warn(describeStop(item));
    }
  }
  sayAll(lines);

  if (unapproved.length) {
    if (dryRun && kind === 'drop') warn(t('A real drop needs your approval first, for this:'));
    else if (dryRun) warn(t('A real run needs your approval first, for this:'));
    else if (tookSteps(result)) warn(t('The rest needs your approval first:'));
    else warn(t('Nothing was changed. This needs your approval first:'));
    for (const sentence of unapproved) warn(`  • ${sentence.replaceAll('\n', '\\n')}`);
    warn(
      t('Approve it with "nook allow {manifest}", or for this call only with --allow.', {
        manifest: pasteable(manifest),
      }),
    );
  }
  if (lacksInputs)
    warn(t('See what it needs with "nook input list -m {manifest}".', { manifest: pasteable(manifest) }));
  if (dryRun) say(t('This was a dry run: nothing was changed.'));
  if (undo) say(t('"nook undo" reverses the changes to files.'));
}

/** Shows the work as it goes, and cancels it when the command is interrupted. */
export function withProgress<T>(work: (options: DropOptions) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => stop.abort());
  const line = progressLine();
  return work({ signal: stop.signal, progress: line.show }).finally(line.clear);
}
