<script setup lang="ts">
import { Minus } from 'lucide';
import { computed } from 'vue';
import type { Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import { controlFor } from '../controls';
import { useField } from '../controls/useField';
import { editsFor } from '../forms/edits-for';
import { descriptionOf, titleOf } from '../forms/labels';
import { useEditor } from '../store';
import IconButton from '../ui/IconButton.vue';
import { isSet, type ConditionOption } from './conditions';
import NameControl from './NameControl.vue';

const { path, condition, start } = defineProps<{
  path: Path;
  condition: ConditionOption;
  /** Writes its first value, and gives what is wrong. */
  start: (value: Value) => Promise<string | undefined>;
}>();
const emit = defineEmits<{ clear: []; remove: [] }>();
const editor = useEditor();
const value = computed(() => editor.valueAt(path));
const label = computed(() => titleOf(condition.option));
const isPattern = computed(() => condition.option.items?.['x-kind'] === 'glob');
const { problem, submit } = useField(() => value.value);

async function change(after: Value | undefined): Promise<void> {
  problem.value = undefined;
  if (after === undefined || !isSet(after)) return emit('clear');

  const edits = editsFor({ path, option: condition.option, before: value.value, after, mayInherit: false });
  await submit(isSet(value.value) ? editor.tryEdit(...edits) : start(after));
}
</script>

<template>
  <div class="condition" @focusin="editor.point(path)">
    <span class="label" :title="descriptionOf(condition.option).replaceAll('`', '')">{{ label }}</span>
    <div class="control">
      <component
        :is="isPattern ? NameControl : controlFor(condition.option, value)"
        :option="condition.option"
        :value="value"
        :label="label"
        :path="path"
        :invalid="Boolean(problem)"
        @change="change"
      />
    </div>
    <IconButton :icon="Minus" :label="t('Remove the condition {label}', { label })" @click="emit('remove')" />
    <p v-if="problem" class="ed-note" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.condition {
  display: grid;
  grid-template-columns: minmax(auto, 96px) minmax(60%, 1fr) auto;
  align-items: start;
  gap: 4px 8px;
}

.label {
  padding-block: 5px;
}

.control {
  display: flex;
}

.control > :deep(.choices) {
  justify-content: flex-start;
}

.ed-note {
  grid-column: 2;
  overflow-wrap: anywhere;
  color: var(--danger);
}
</style>
