<script setup lang="ts">
import { Hourglass, TriangleAlert } from 'lucide';
import { computed, ref, watchEffect } from 'vue';
import {
  Failure,
  FigureCard,
  Icon,
  t,
  useNow,
  useSurroundings,
  type ViewOptions,
} from '../../runtime/widget-api/view';
import type { CountdownState } from './host';
import { HOUR, MINUTE, remaining, SECOND } from './remaining';
import { wording, type CountdownPiece } from './wording';

/** Past this many characters, words are set smaller. */
const LONGEST_FIGURE = 10;

const { options, state, compact, loading } = defineProps<{
  options: ViewOptions<'countdown'>;
  state: CountdownState;
  compact?: boolean;
  loading?: boolean;
}>();
const view = useSurroundings();
const moment = computed(() => (loading ? undefined : state.moment));
const problem = computed(() => (loading ? undefined : state.problem));

const showsSeconds = ref(false);
const now = useNow(
  () => moment.value && (showsSeconds.value ? SECOND : MINUTE),
  () => moment.value?.at ?? 0,
);
watchEffect(() => {
  const left = moment.value && !moment.value.wholeDay ? moment.value.at - now.value : 0;
  showsSeconds.value = left > 0 && left <= HOUR;
});

const pieces = computed((): CountdownPiece[] => {
  if (!moment.value) return [{ text: '–', minor: false }];

  const time = remaining(moment.value, now.value);
  if ('past' in time && options.done) return [{ text: options.done, minor: false }];
  return wording(time, view.locale, { compact });
});

const isWordy = computed(() =>
  pieces.value.some(({ text, minor }) => !minor && text.length > LONGEST_FIGURE),
);

const thisYear = computed(() => new Date(now.value).getFullYear());
const detail = computed(() => {
  if (!moment.value) return loading ? t('Loading…') : t('No date yet');

  const { at, wholeDay } = moment.value;
  return new Intl.DateTimeFormat(view.locale, {
    weekday: 'short',
    month: 'short',
    day: 'numeric',
    year: new Date(at).getFullYear() === thisYear.value ? undefined : 'numeric',
    ...(!wholeDay && { hour: 'numeric', minute: '2-digit' }),
  }).format(at);
});
</script>

<template>
  <Icon v-if="problem && compact" class="danger" :icon="TriangleAlert" :size="14" :label="problem" />
  <Failure v-else-if="problem" :title="options.label || 'countdown'" :reason="problem" />
  <div v-else-if="compact" class="mini">
    <Icon
      v-if="options.icon || !options.label"
      class="accent"
      :icon="options.icon || Hourglass"
      :size="14"
      :label="options.label || undefined"
    />
    <span v-else class="caption clip" dir="auto">{{ options.label }}</span>
    <span class="clip" dir="auto">{{ pieces.map(({ text }) => text).join('') }}</span>
  </div>
  <FigureCard
    v-else
    :label="options.label"
    :icon="options.icon"
    :detail="detail"
    :empty="!moment"
    :wordy="isWordy"
  >
    <span v-for="({ text, minor }, at) in pieces" :key="at" :class="{ minor }">{{ text }}</span>
  </FigureCard>
</template>

<style scoped>
.minor {
  color: var(--secondaryLabel);
  font-size: 13px;
  line-height: 1;
  letter-spacing: 0;
}
</style>
