<script setup lang="ts">
import { ChevronLeft, ChevronRight } from 'lucide';
import { RovingFocusGroup, RovingFocusItem } from 'reka-ui';
import { nextTick, onMounted, ref, shallowRef, watch } from 'vue';
import type { Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Variable, Variables } from '../../../protocol/editor-state';
import Icon from '../../../widget-api/view/Icon.vue';
import { ask } from '../bridge';
import { useEditor } from '../store';
import IconButton from '../ui/IconButton.vue';

/** Walks the values that a template at `path` can read, with what each now holds. */
const { path, start, takesFocus } = defineProps<{
  path: Path;
  start: Path;
  picks: 'values' | 'lists';
  takesFocus?: boolean;
}>();
const emit = defineEmits<{ pick: [expression: string] }>();
const editor = useEditor();
const root = ref<HTMLElement>();
const under = shallowRef(start);
const found = shallowRef<Variables>();
let latestRequest = 0;

const firstEntry = (): HTMLElement | null | undefined => root.value?.querySelector('.ed-item');

async function load(): Promise<void> {
  const request = ++latestRequest;
  const answer = await ask('variables', { path, under: under.value });
  if (request === latestRequest) found.value = answer;
}

async function go(to: Path): Promise<void> {
  under.value = to;
  found.value = undefined;
  await load();
  await nextTick();
  root.value?.querySelector('button')?.focus();
}

function choose({ step, expression, opens }: Variable): void {
  if (opens) void go([...under.value, step]);
  else emit('pick', expression);
}

onMounted(() => (takesFocus ? go(start) : load()));
watch(() => editor.state.previewRevision, load);
</script>

<template>
  <div ref="root" class="values" :aria-busy="!found">
    <div v-if="under.length > start.length" class="line head" @keydown.down.prevent="firstEntry()?.focus()">
      <IconButton :icon="ChevronLeft" :label="t('Back')" @click="go(under.slice(0, -1))" />
      <span class="ed-code clip grow">{{ found?.expression }}</span>
      <button
        v-if="found && picks === 'lists'"
        type="button"
        class="ed-button ed-default"
        @click="emit('pick', found.expression)"
      >
        {{ t('Use this') }}
      </button>
    </div>
    <RovingFocusGroup
      v-if="found?.entries.length"
      loop
      orientation="vertical"
      class="items"
      role="menu"
      :aria-label="t('Values')"
    >
      <RovingFocusItem
        v-for="entry in found.entries"
        :key="entry.expression"
        as="button"
        type="button"
        class="ed-item"
        role="menuitem"
        @click="choose(entry)"
      >
        <span class="name clip" dir="auto">{{ entry.label }}</span>
        <span class="sample clip" dir="auto">{{ entry.sample }}</span>
        <Icon v-if="entry.opens" class="quiet" :icon="ChevronRight" :size="14" />
      </RovingFocusItem>
    </RovingFocusGroup>
    <p v-if="!found || found.note" class="ed-note" role="status">{{ found?.note ?? t('Reading…') }}</p>
  </div>
</template>

<style scoped>
.values {
  display: flex;
  flex-direction: column;
}

.head {
  margin-bottom: 4px;
  padding: 2px 4px 6px 0;
  border-bottom: 1px solid var(--subtleStroke);
}

.items {
  overflow: hidden auto;
}

.name {
  flex: none;
  max-width: 60%;
}

.sample {
  flex: 1;
  color: var(--secondaryLabel);
  font-size: 12px;
  text-align: end;
}

.ed-note {
  padding: 8px;
}
</style>
