import { createContext, Script } from 'node:vm';
import { errorCode, Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { serveJob } from '../../os/job-thread';
import { compiled } from './syntax';

const USUAL_MS = 1000;
/** An expression that keeps running away gets less, or a drop of many files would wait a second for each. */
const SHORTENED_MS = 25;
const CHANCES = 3;

const known = new Map<string, { expression: RegExp; overruns: number }>();
const context = createContext({});
// Only a script can be given a time limit that leaves its thread alive. Neither text is ever part of this one.
const script = new Script('expression.exec(name)');

/** The named groups, or null if the name does not match. */
export default serveJob(({ typed, name }: { typed: string; name: string }): Record<string, string> | null => {
  const entry = known.get(typed) ?? { expression: compiled(typed), overruns: 0 };
  known.set(typed, entry);

  try {
    Object.assign(context, { expression: entry.expression, name });
    const timeout = entry.overruns < CHANCES ? USUAL_MS : SHORTENED_MS;
    const found = script.runInContext(context, { timeout }) as RegExpExecArray | null;

    const groups = Object.entries<string | undefined>(found?.groups ?? {});
    return found && Object.fromEntries(groups.map(([group, text = '']) => [group, text]));
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;

    entry.overruns++;
    throw new Refusal(
      t('the expression takes too long on this name; take out a repeat within a repeat, like (a+)+'),
    );
  }
});
