import { computed, ref, type WritableComputedRef } from 'vue';

const ROOM_FOR_YAML = '(min-width: 1000px)';

/** Whether the YAML is shown: while the window has room for it beside the forms, until the user says otherwise. */
export function useYamlRoom(): WritableComputedRef<boolean> {
  const room = matchMedia(ROOM_FOR_YAML);
  const fits = ref(room.matches);
  const wanted = ref<boolean>();
  room.addEventListener('change', ({ matches }) => (fits.value = matches));

  return computed({ get: () => wanted.value ?? fits.value, set: (shown) => (wanted.value = shown) });
}
