<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import { t } from '../../../base/messages';
import type { NamedDrawing } from '../../../protocol/editor-state';
import Icon from '../../../widget-api/view/Icon.vue';
import { ask } from '../bridge';

const COLUMNS = 8;

defineProps<{ value: string }>();
const emit = defineEmits<{ choose: [name: string] }>();
const query = ref('');
const icons = shallowRef<NamedDrawing[]>();
const grid = ref<HTMLElement>();

watch(
  query,
  async (wanted) => {
    const found = await ask('icons', { query: wanted });
    if (wanted === query.value) icons.value = found;
  },
  { immediate: true },
);

/** Asked afresh, since Enter may come before the answer to the last letter. */
async function takeFirst(): Promise<void> {
  const [first] = await ask('icons', { query: query.value });
  if (first) emit('choose', first.name);
}

function step(event: KeyboardEvent): void {
  const by = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS }[event.key];
  if (!by) return;

  const buttons = [...(grid.value?.querySelectorAll('button') ?? [])];
  event.preventDefault();
  buttons[buttons.indexOf(event.target as HTMLButtonElement) + by]?.focus();
}
</script>

<template>
  <div class="icons">
    <div class="line">
      <input
        v-model="query"
        class="ed-input"
        type="search"
        :aria-label="t('Search icons')"
        :placeholder="t('Search icons')"
        @keydown.enter.prevent="takeFirst"
        @keydown.down.prevent="grid?.querySelector('button')?.focus()"
      />
      <button type="button" class="ed-button" @click="emit('choose', '')">{{ t('None') }}</button>
    </div>
    <div ref="grid" class="grid" @keydown="step">
      <button
        v-for="({ name, drawing }, at) in icons"
        :key="name"
        type="button"
        class="ed-tool"
        :tabindex="at ? -1 : 0"
        :aria-label="name"
        :title="name"
        :aria-pressed="name === value"
        @click="emit('choose', name)"
      >
        <Icon :icon="drawing" :size="18" />
      </button>
      <p v-if="icons && !icons.length" class="ed-note" role="status">
        {{ t('No icon has that in its name.') }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.icons {
  display: grid;
  gap: 8px;
  padding: 4px;
}

.grid {
  display: grid;
  grid-template-columns: repeat(8, 34px);
  align-content: start;
  overflow: hidden scroll;
  height: 204px;
}

.ed-tool {
  width: 34px;
  height: 34px;
  color: var(--primaryLabel);
}

p {
  grid-column: 1 / -1;
  padding: 4px;
}
</style>
