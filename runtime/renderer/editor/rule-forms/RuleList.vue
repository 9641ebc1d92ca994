<script setup lang="ts">
import { Plus, Trash2 } from 'lucide';
import { computed, ref, watch } from 'vue';
import type { Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { RuleList } from '../../../protocol/editor-rules';
import Icon from '../../../widget-api/view/Icon.vue';
import { useEditor } from '../store';
import OrderButtons from '../ui/OrderButtons.vue';
import IconButton from '../ui/IconButton.vue';
import RuleCard from './RuleCard.vue';
import { useOrdering } from './useOrdering';

/** `start` is a new rule. It is saved at once, so it must be harmless. */
const { list, start } = defineProps<{ list: RuleList; addLabel: string; start: Record<string, Value> }>();
const editor = useEditor();
const root = ref<HTMLElement>();
const { problem, attempt, move, focus } = useOrdering(() => [list], root);
const sentences = computed(() => editor.state.rules?.[list] ?? []);
const nameOf = (at: number): string =>
  list === 'drop' ? t('rule {number}', { number: at + 1 }) : t('folder rule {number}', { number: at + 1 });
const opened = ref<number>();
const justAdded = ref<{ at: number; text: string }>();

watch(
  () => editor.pointed,
  (pointed) => {
    if (pointed?.[0] === list && pointed.length > 1) opened.value = Number(pointed[1]);
  },
  { immediate: true },
);

function open(at: number | undefined): void {
  opened.value = at;
  editor.point(at === undefined ? undefined : [list, at]);
}

async function add(): Promise<void> {
  const at = sentences.value.length;
  if (!(await attempt({ op: 'add', path: [list], value: start }))) return;

  justAdded.value = { at, text: editor.state.text };
  open(at);
  await focus(at);
  root.value?.children[at]?.scrollIntoView({ block: 'nearest' });
}

/** An edit never adds a key first. So a rule that was just added is written again, to get `when` above `do`. */
function firstCondition(at: number): ((when: Value) => Promise<string | undefined>) | undefined {
  if (justAdded.value?.at !== at || justAdded.value.text !== editor.state.text) return undefined;
  return (when) =>
    editor.tryEdit(
      { op: 'remove', path: [list, at] },
      { op: 'add', path: [list], value: { ...start, when } },
    );
}

async function reorder(from: number, to: number): Promise<void> {
  const before = opened.value;
  if (!(await move(from, to))) return;
  if (before === from || before === to) open(before === from ? to : from);
}

async function remove(at: number): Promise<void> {
  const isLast = sentences.value.length === 1 && !editor.mayInherit([list]);
  if (!(await attempt({ op: 'remove', path: isLast ? [list] : [list, at] }))) return;

  open(undefined);
  await focus(at);
}
</script>

<template>
  <div ref="root" class="rules">
    <RuleCard
      v-for="(sentence, at) in sentences"
      :key="at"
      :list="list"
      :at="at"
      :sentence="sentence"
      :create="firstCondition(at)"
      :open="opened === at"
      @toggle="open(opened === at ? undefined : at)"
    >
      <OrderButtons :name="nameOf(at)" :at="at" :count="sentences.length" @move="reorder(at, $event)" />
      <IconButton :icon="Trash2" :label="t('Remove {name}', { name: nameOf(at) })" @click="remove(at)" />
    </RuleCard>
    <div>
      <button type="button" class="ed-button" @click="add">
        <Icon :icon="Plus" :size="14" />{{ addLabel }}
      </button>
    </div>
    <p v-if="problem" class="ed-note" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.rules {
  display: grid;
  gap: 8px;
}

.ed-note {
  color: var(--danger);
}
</style>
