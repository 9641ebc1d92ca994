import { ref, watch, type Ref } from 'vue';
import { factsOf, t, type Chip } from '../../runtime/widget-api/view';
import { plainName } from './names';

/** "1.2 MB · ~/Pictures", for whichever chip this is now. */
export function useFacts(chip: () => Chip | undefined): Ref<string | undefined> {
  const line = ref<string>();

  watch(
    chip,
    async (asked) => {
      line.value = undefined;
      if (!asked) return;

      const { size = t('Unavailable'), folder = t('Kept by Nook') } = (await factsOf(asked.id)) ?? {};
      if (asked === chip()) line.value = `${size} · ${plainName(folder)}`;
    },
    { immediate: true },
  );
  return line;
}
