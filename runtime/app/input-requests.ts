import { fieldsOf, withPresence } from '../inputs/fields';
import type { InputList, StateRequests, RequestTarget } from '../protocol/requests';
import type { Nook } from './nook';
import type { Nooks } from './nooks';

type WithNook = <T>(target: RequestTarget, use: (nook: Nook) => Promise<T>) => Promise<T>;

function listOf(nook: Nook): InputList {
  const { abilities } = nook.ask();
  return {
    manifest: nook.loaded.file,
    fields: fieldsOf(nook.inputs).map(withPresence),
    needsApproval: abilities.some(({ approved, waits }) => !approved && !waits),
  };
}

export function inputRequests(
  withNook: WithNook,
  nooks?: Pick<Nooks, 'all'>,
): Pick<StateRequests, 'inputList' | 'inputSet'> {
  return {
    inputList: (target) => withNook(target, async (nook) => listOf(nook)),
    inputSet: ({ manifest, ...answer }) =>
      withNook({ manifest }, async (nook) => {
        await nook.fillIn(answer);

        const running = nooks?.all.filter((other) => other.nook.loaded.real === nook.loaded.real) ?? [];
        for (const other of running) other.apply();
        if (!running.some((other) => other.nook === nook)) nook.update(nook.loaded);
        return listOf(nook);
      }),
  };
}
