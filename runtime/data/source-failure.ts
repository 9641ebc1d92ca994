import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { ownName } from '../base/part-names';
import { RequestFailure } from '../os/network/request';
import { WrongContent } from './content';

function sentence(name: string, error: unknown): string {
  if (error instanceof WrongContent) return error.message;

  const answer = error instanceof RequestFailure && error.answer;
  if (!answer) return t('{name}: {reason}', { name, reason: cause(error) });

  const { status, pause } = answer;
  return pause
    ? t('{name} answered {status} and asked for a pause of {pause}', { name, status, pause })
    : t('{name} answered {status}', { name, status });
}

/** A widget may read several sources, so a failure says whose it is. */
export const sourceFailure = (name: string, error: unknown): Refusal =>
  new Refusal(sentence(ownName(name), error), { cause: error });
