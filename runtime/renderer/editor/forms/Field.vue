<script setup lang="ts">
import { RotateCcw } from 'lucide';
import { computed } from 'vue';
import type { Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import { controlFor } from '../controls';
import { useField } from '../controls/useField';
import { useEditor } from '../store';
import IconButton from '../ui/IconButton.vue';
import { editsFor, same } from './edits-for';
import FormRow from './FormRow.vue';
import { descriptionOf, titleOf } from './labels';

/** One plain option of the open manifest, with the control that fits it. */
const props = defineProps<{
  path: Path;
  option: Schema;
  label?: string;
  required?: boolean;
  /** An option that cannot stand beside this one, and goes when this gets a value. */
  replaces?: Path;
}>();
const editor = useEditor();
const value = computed(() => editor.valueAt(props.path) ?? props.option.default);
const name = computed(() => props.label ?? titleOf(props.option));
const isChanged = computed(() => !props.required && !same(value.value, props.option.default));
const { problem, submit } = useField(() => value.value);

async function change(after: Value | undefined): Promise<void> {
  const { path, option, replaces } = props;
  const edits = editsFor({ path, option, before: value.value, after, mayInherit: editor.mayInherit(path) });
  if (replaces && edits.length) edits.push({ op: 'remove', path: replaces });
  await submit(editor.tryEdit(...edits));
}
</script>

<template>
  <FormRow
    :label="name"
    :description="descriptionOf(option)"
    :problem="problem"
    @focusin="editor.point(path)"
  >
    <template #beside>
      <IconButton
        v-if="isChanged"
        class="reset"
        :icon="RotateCcw"
        :label="t('Reset {name}', { name })"
        @click="change(option.default as Value | undefined)"
      />
      <slot name="beside" />
    </template>
    <component
      :is="controlFor(option, value)"
      :option="option"
      :value="value"
      :label="name"
      :path="path"
      :invalid="Boolean(problem)"
      @change="change"
    />
    <slot />
  </FormRow>
</template>

<style scoped>
.reset {
  width: 20px;
  height: 20px;
  padding: 4px;
  opacity: 0;
}

.reset :deep(svg) {
  width: 12px;
}

.form-row:is(:hover, :focus-within) .reset {
  opacity: 1;
}
</style>
