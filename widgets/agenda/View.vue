<script setup lang="ts">
import { Calendar, CalendarCheck, Loader, TriangleAlert } from 'lucide';
import { computed } from 'vue';
import { Empty, Icon, t, useNow, useSurroundings, type ViewOptions } from '../../runtime/widget-api/view';
import type { Agenda, Occurrence } from './calendar';

const { options, state } = defineProps<{
  options: ViewOptions<'agenda'>;
  state: Agenda;
  compact?: boolean;
  loading?: boolean;
}>();
const view = useSurroundings();
const now = useNow(() => 60_000);
const coming = computed(() => state.events.filter(({ start, end }) => Math.max(start, end) > now.value));
const next = computed(() => coming.value.find(({ allDay }) => !allDay) ?? coming.value[0]);
const unread = computed(() =>
  t('{count, plural, one {# event could not be read} other {# events could not be read}}', {
    count: state.unread,
  }),
);

const midnight = (time: number): number => new Date(time).setHours(0, 0, 0, 0);
const daysUntil = (time: number): number =>
  Math.max(0, Math.round((midnight(time) - midnight(now.value)) / 86_400_000));

function day({ start }: Occurrence): string {
  const days = daysUntil(start);
  if (days < 2) return new Intl.RelativeTimeFormat(view.locale, { numeric: 'auto' }).format(days, 'day');
  return new Date(start).toLocaleDateString(
    view.locale,
    days < 7 ? { weekday: 'short' } : { month: 'short', day: 'numeric' },
  );
}

function time({ start, allDay }: Occurrence): string {
  if (allDay) return t('All day');
  return start <= now.value
    ? t('Now')
    : new Date(start).toLocaleTimeString(view.locale, { hour: 'numeric', minute: '2-digit' });
}
</script>

<template>
  <div v-if="compact" class="mini">
    <Icon class="accent" :icon="next ? Calendar : CalendarCheck" :size="14" />
    <span v-if="next" class="when caption">{{ daysUntil(next.start) ? day(next) : time(next) }}</span>
    <span v-if="next" class="clip" dir="auto">{{ next.title }}</span>
    <Icon v-if="state.unread" class="quiet" :icon="TriangleAlert" :size="12" :label="unread" />
  </div>
  <div v-else class="card agenda">
    <span v-if="options.label" class="caption clip" dir="auto">{{ options.label }}</span>
    <ul v-if="coming.length">
      <li v-for="(event, at) in coming.slice(0, options.limit)" :key="at" :class="{ next: event === next }">
        <span class="clip title" dir="auto">{{ event.title }}</span>
        <span class="caption clip when"
          >{{ day(event) }} · {{ time(event)
          }}<template v-if="event.place">
            · <bdi>{{ event.place }}</bdi></template
          ></span
        >
      </li>
    </ul>
    <Empty
      v-else
      :icon="loading ? Loader : CalendarCheck"
      :text="loading ? t('Loading…') : t('Nothing coming up')"
    />
    <p v-if="state.unread" class="line caption unread">
      <Icon :icon="TriangleAlert" :size="12" />
      <span>{{ unread }}</span>
    </p>
  </div>
</template>

<style scoped>
.agenda {
  justify-content: start;
  gap: 8px;
}

ul {
  display: grid;
  gap: 8px;
}

li {
  display: grid;
  padding-left: 8px;
  border-left: 3px solid var(--subtleStroke);
  border-radius: 1px;
}

.next {
  border-color: var(--accent);
}

.title {
  font-weight: 500;
}

.unread {
  gap: 4px;
  font-weight: 400;
}

.when {
  flex: none;
}

.when::first-letter {
  text-transform: uppercase;
}
</style>
