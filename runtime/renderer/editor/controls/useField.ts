import { provide, ref, watch, type InjectionKey, type Ref } from 'vue';

/** Counts a field's accepted changes. Its text box then shows the saved value, even if that is the same as before. */
export const ACCEPTED_CHANGES: InjectionKey<Ref<number>> = Symbol('accepted changes');

interface FieldState {
  /** Why the last change was refused. */
  problem: Ref<string | undefined>;
  /** Waits for an edit, which gives its problem if it has one. */
  submit: (edit: Promise<string | undefined>) => Promise<void>;
}

/** For a component that holds a control and edits the file. The problem is cleared when `value` changes. */
export function useField(value: () => unknown): FieldState {
  const problem = ref<string>();
  const accepted = ref(0);
  provide(ACCEPTED_CHANGES, accepted);
  watch(
    () => JSON.stringify(value()),
    () => (problem.value = undefined),
  );

  async function submit(edit: Promise<string | undefined>): Promise<void> {
    problem.value = await edit;
    if (!problem.value) accepted.value++;
  }
  return { problem, submit };
}
