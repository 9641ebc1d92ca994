import pLimit from 'p-limit';
import { ref, watch, type Ref } from 'vue';
import { thumbnailOf, type Chip } from '../../runtime/widget-api/view';
import { isTextOrLink } from './chip';

const AT_ONCE = 3;
const MOST_KEPT = 200;
/** A chip that is scrolled past within this time is never asked for. */
const SETTLE_MS = 40;

/** Shown at once when a chip comes back, while the app checks that its file is the same. */
const cache = new Map<string, string>();
const queue = pLimit(AT_ONCE);

function remember(key: string, picture?: string): void {
  cache.delete(key);
  if (picture) cache.set(key, picture);

  const [oldest] = cache.keys();
  if (oldest && cache.size > MOST_KEPT) cache.delete(oldest);
}

const keyOf = (chip: Chip): string | undefined =>
  chip.unavailable || chip.kind === 'folder' || isTextOrLink(chip)
    ? undefined
    : `${chip.id} ${chip.revision} ${chip.name}`;

/** A chip that is no longer mounted gives up its turn, so at most a screenful of requests is waiting. */
export function useThumbnail(chip: () => Chip): { picture: Ref<string | undefined>; busy: Ref<boolean> } {
  const picture = ref<string>();
  const busy = ref(false);

  watch(
    () => keyOf(chip()),
    (key, _before, onCleanup) => {
      picture.value = key && cache.get(key);
      busy.value = Boolean(key) && !picture.value;
      if (!key) return;

      let cancelled = false;
      const ask = async (): Promise<void> => {
        if (cancelled) return;

        const answer = await thumbnailOf(chip().id);
        remember(key, answer);
        if (key !== keyOf(chip())) return;

        picture.value = answer;
        busy.value = false;
      };
      setTimeout(() => cancelled || queue(ask), SETTLE_MS);
      onCleanup(() => (cancelled = true));
    },
    { immediate: true },
  );
  return { picture, busy };
}
