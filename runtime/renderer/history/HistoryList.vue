<script setup lang="ts">
import { History } from 'lucide';
import { computed } from 'vue';
import { t } from '../../base/messages';
import type { HistoryEntry, HistoryView } from '../../protocol/history';
import { send } from '../../widget-api/view/bridge';
import Empty from '../../widget-api/view/Empty.vue';
import { useViewState } from '../../widget-api/view/state';
import HistoryRow from './HistoryRow.vue';
import WatchCard from './WatchCard.vue';

const { history } = defineProps<{ history: HistoryView }>();
const { view } = useViewState();
const times = computed(() => new Intl.DateTimeFormat(view.locale, { timeStyle: 'short' }));

const days = computed(() => {
  const dates = new Intl.DateTimeFormat(view.locale, { weekday: 'long', day: 'numeric', month: 'long' });
  const yesterday = new Date();
  yesterday.setDate(yesterday.getDate() - 1);
  const names = new Map([
    [dates.format(), t('Today')],
    [dates.format(yesterday), t('Yesterday')],
  ]);

  const byDay = new Map<string, HistoryEntry[]>();
  for (const entry of history.entries) {
    const date = dates.format(entry.at);
    const day = names.get(date) ?? date;
    byDay.set(day, [...(byDay.get(day) ?? []), entry]);
  }
  return byDay;
});
</script>

<template>
  <WatchCard v-if="view.watch" :state="view.watch" />
  <section v-for="[day, entries] in days" :key="day">
    <h2 class="caption">{{ day }}</h2>
    <ul class="card">
      <HistoryRow v-for="entry in entries" :key="entry.id" :entry="entry" :time="times.format(entry.at)" />
    </ul>
  </section>
  <button v-if="history.older" class="text-button" @click="send('history', { show: 'older' })">
    {{ t('Show older') }}
  </button>
  <p v-if="view.hasRemovals" class="caption limits">
    {{ t('Pasted items that leave the shelf are kept for 30 days, up to 500 MB.') }}
  </p>
  <Empty
    v-if="!history.entries.length"
    class="card"
    :icon="History"
    :text="t('What is dropped or tidied shows here for 30 days, and can be undone.')"
  />
</template>

<style scoped>
h2 {
  padding: 0 16px 4px;
}

ul.card {
  gap: 0;
  padding: 0;
}

.limits {
  text-align: center;
}

.text-button {
  justify-self: center;
}
</style>
