<script setup lang="ts">
import { Inbox } from 'lucide';
import { Empty, Icon, t, useSurroundings, type ViewOptions } from '../../runtime/widget-api/view';
import Contents from './Contents.vue';
import { useUndoKey } from './useKeys';

const { compact } = defineProps<{
  options: ViewOptions<'shelf'>;
  state: { count: number };
  compact?: boolean;
}>();
const view = useSurroundings();
useUndoKey(() => !compact);
</script>

<template>
  <div v-if="compact" class="mini">
    <Icon
      :class="state.count ? 'accent' : 'quiet'"
      :icon="Inbox"
      :size="14"
      :label="options.label || t('Shelf')"
    />
    <span v-if="state.count">{{ state.count.toLocaleString(view.numberLocale) }}</span>
  </div>
  <div
    v-else
    class="shelf"
    :class="view.chips.length ? 'card' : 'bare'"
    :data-state="!view.drag ? 'idle' : view.drag.shelved ? 'over' : 'passed'"
  >
    <Contents v-if="view.chips.length" :options="options" />
    <Empty v-else :icon="Inbox" :text="options.prompt" />
  </div>
</template>

<style scoped>
.shelf {
  min-height: 116px;
  border-radius: var(--cardRadius);
  transition:
    background 150ms,
    opacity 150ms;
}

.card {
  justify-content: start;
  padding: 8px 8px 4px;
}

.bare {
  display: flex;
  border: 1px dashed var(--quaternaryLabel);
}

[data-state='passed'] {
  opacity: 0.45;
}

[data-state='over'] {
  border-color: transparent;
  background: color-mix(in srgb, var(--accentTint) 12%, transparent);
  box-shadow: inset 0 0 0 1px var(--accent);
}
</style>
