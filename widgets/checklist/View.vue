<script setup lang="ts">
import { ListChecks, Loader } from 'lucide';
import { computed, nextTick, ref, watch } from 'vue';
import { Empty, Icon, t, type Act, type ViewOptions } from '../../runtime/widget-api/view';
import type { ChecklistState } from './host';
import ItemList from './ItemList.vue';
import NewItem from './NewItem.vue';

const { state, act } = defineProps<{
  options: ViewOptions<'checklist'>;
  state: ChecklistState;
  compact?: boolean;
  loading?: boolean;
  act: Act;
}>();
const done = computed(() => state.items.filter((item) => item.done).length);
const total = computed(() => state.items.filter((item) => !item.cancelled).length);
const progress = computed(() => `${done.value}/${total.value}`);

const list = ref<InstanceType<typeof ItemList>>();
let adding = false;
watch(
  () => state.items.length,
  async () => {
    if (!adding) return;
    adding = false;
    await nextTick();
    list.value?.showEnd();
  },
);

async function add(text: string): Promise<boolean> {
  adding = true;
  const taken = (await act('add', text)) === true;
  if (!taken) adding = false;
  return taken;
}
</script>

<template>
  <div v-if="compact" class="mini">
    <Icon class="accent" :icon="ListChecks" :size="14" :label="options.label || undefined" />
    {{ loading ? '–' : progress }}
  </div>
  <div v-else class="card checklist">
    <div v-if="options.label || state.canUndo" class="line caption heading">
      <span class="clip grow"
        ><bdi>{{ options.label }}</bdi></span
      >
      <button v-if="state.canUndo" class="text-button undo" @click="act('undo')">
        {{ t('Undo remove') }}
      </button>
      <span v-if="state.items.length" class="reading">{{ progress }}</span>
    </div>
    <ItemList v-if="state.items.length" ref="list" :items="state.items" :lines="options.lines" :act="act" />
    <Empty
      v-else
      :icon="loading ? Loader : ListChecks"
      :text="loading ? t('Loading…') : t('Nothing to do')"
    />
    <NewItem
      :placeholder="options.placeholder"
      :saved-draft="state.draft"
      :add="add"
      @typed="act('draft', $event)"
    />
  </div>
</template>

<style scoped>
.checklist {
  justify-content: start;
  gap: 0;
  padding-bottom: 8px;
}

.heading {
  height: 16px;
  margin-bottom: 4px;
}

.undo {
  height: 20px;
  padding-inline: 8px;
  font-size: 11px;
}

.undo:not(:hover) {
  color: var(--accentText);
}
</style>
