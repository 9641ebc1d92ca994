<script setup lang="ts">
import { computed, nextTick, ref } from 'vue';
import type { Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import { choiceOf, titleOf } from '../forms/labels';
import { useEditor } from '../store';
import AddButton from './AddButton.vue';
import ConditionGroups from './ConditionGroups.vue';
import ConditionRow from './ConditionRow.vue';
import { CONDITIONS, isSet, withEmptied } from './conditions';

/** The conditions of a `when`. One that is added reaches the file only when it has a value. */
const { path, create } = defineProps<{
  path: Path;
  /** For a `when` that is not in the file yet: puts it there, and gives what is wrong. */
  create?: (when: Value) => Promise<string | undefined>;
}>();
const editor = useEditor();
const root = ref<HTMLElement>();
const added = ref<string[]>([]);
const problem = ref<string>();

const has = (key: string): boolean => isSet(editor.valueAt([...path, key]));
const shown = computed(() => CONDITIONS.filter(({ key }) => has(key) || added.value.includes(key)));
const offers = computed(() =>
  CONDITIONS.filter((condition) => !shown.value.includes(condition)).map(({ key, option }) =>
    choiceOf([key, option]),
  ),
);

async function add(key: string): Promise<void> {
  added.value.push(key);
  await nextTick();
  const row = root.value?.querySelector(`:scope > [data-condition="${key}"]`);
  (row?.querySelector('input') ?? row?.querySelector<HTMLElement>('button:not(.ed-tool)'))?.focus();
}

const start = (key: string, value: Value): Promise<string | undefined> =>
  create ? create({ [key]: value }) : editor.tryEdit({ op: 'set', path: [...path, key], value });

/** The emptied row stays on screen, unless its whole entry of `any` or `not` goes: this form then shows the next entry. */
async function clear(key: string): Promise<void> {
  if (!has(key)) return;

  const gone = withEmptied(editor.state.manifest, [...path, key]);
  added.value = typeof gone.at(-1) === 'number' ? [] : [...added.value, key];
  problem.value = await editor.tryEdit({ op: 'remove', path: gone });
}

async function remove(key: string): Promise<void> {
  await clear(key);
  added.value = added.value.filter((other) => other !== key);
  await nextTick();
  root.value?.querySelector<HTMLElement>(':scope > .add > button')?.focus();
}
</script>

<template>
  <div ref="root" class="conditions">
    <template v-for="condition in shown" :key="condition.key">
      <ConditionGroups
        v-if="condition.nests"
        v-slot="entry"
        :data-condition="condition.key"
        :path="[...path, condition.key]"
        :label="titleOf(condition.option)"
        :start="(value) => start(condition.key, value)"
        @remove="remove(condition.key)"
      >
        <ConditionList :path="entry.path" :create="entry.create" />
      </ConditionGroups>
      <ConditionRow
        v-else
        :data-condition="condition.key"
        :path="[...path, condition.key]"
        :condition="condition"
        :start="(value) => start(condition.key, value)"
        @clear="clear(condition.key)"
        @remove="remove(condition.key)"
      />
    </template>
    <AddButton
      v-if="offers.length"
      class="add"
      :label="t('Add a condition')"
      :choices="offers"
      @choose="add"
    />
    <p v-if="problem" class="ed-note" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.conditions {
  display: grid;
  gap: 8px;
}

.ed-note {
  color: var(--danger);
}
</style>
