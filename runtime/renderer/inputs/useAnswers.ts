import pLimit from 'p-limit';
import { reactive } from 'vue';
import { send } from '../../widget-api/view/bridge';

export interface Answers {
  /** What is wrong with the last value of each input, by its name. */
  problems: Map<string, string>;
  /** Without a value, it clears the input. Resolves to whether that was stored. */
  set(name: string, value?: string | boolean): Promise<boolean>;
  choose(name: string): Promise<boolean>;
  /** Resolves to whether all that has been typed is stored. */
  settled(): Promise<boolean>;
}

/** Each value is stored as its field is left, so nothing is lost while the user looks up the next. */
export function useAnswers(nook: string): Answers {
  const problems = reactive(new Map<string, string>());

  function recordProblem(name: string, problem: unknown): boolean {
    if (typeof problem === 'string') problems.set(name, problem);
    else problems.delete(name);
    return !problems.has(name);
  }

  const queue = pLimit(1);

  return {
    problems,
    set: (name, value) =>
      queue(async () => recordProblem(name, await send('setInput', { nook, name, value }))),
    choose: async (name) => recordProblem(name, await send('chooseInput', { nook, name })),
    settled: () => queue(() => !problems.size),
  };
}
