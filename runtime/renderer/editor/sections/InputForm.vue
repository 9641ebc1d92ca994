<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Edit, Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Input } from '../../../base/types';
import ChoiceControl from '../controls/ChoiceControl.vue';
import SwitchControl from '../controls/SwitchControl.vue';
import FormRow from '../forms/FormRow.vue';
import SchemaForm from '../forms/SchemaForm.vue';
import { definition } from '../forms/schema';
import { descriptionOf, titleOf } from '../forms/labels';
import { useEditor } from '../store';

const { path } = defineProps<{ path: Path }>();
const editor = useEditor();
const option = definition('input').properties?.type ?? {};
const input = computed(() => editor.valueAt(path) as Input);
const problem = ref<string>();

/** A choice cannot be without choices, and no other type can have any. */
async function changeType(type: Value = 'text'): Promise<void> {
  const { choices, default: usual } = input.value;
  if (type === input.value.type) return;

  const edits: Edit[] = [{ op: 'set', path: [...path, 'type'], value: type }];
  if (type === 'choice') edits.push({ op: 'set', path: [...path, 'choices'], value: [usual || 'first'] });
  else if (choices.length) edits.push({ op: 'remove', path: [...path, 'choices'] });
  problem.value = await editor.tryEdit(...edits);
}

const hidden = computed(() => [
  'type',
  ...(input.value.type === 'choice' ? [] : ['choices']),
  ...(input.value.type === 'secret' || input.value.default === '' ? ['default'] : []),
]);

/** In the file, an optional input is one with an empty default. */
function setOptional(isOptional: Value | undefined): void {
  const at = [...path, 'default'];
  void editor.edit(isOptional ? { op: 'set', path: at, value: '' } : { op: 'remove', path: at });
}
</script>

<template>
  <div class="ed-rows">
    <FormRow :label="titleOf(option)" :description="descriptionOf(option)" :problem="problem">
      <ChoiceControl
        :label="titleOf(option)"
        :option="option"
        :value="input.type"
        :path="path"
        @change="changeType"
      />
    </FormRow>
    <SchemaForm class="own" :path="path" :except="hidden" />
    <FormRow
      v-if="!input.default"
      :label="t('Optional')"
      :description="t('Whether what uses it goes ahead without a value.')"
    >
      <SwitchControl
        :label="t('Optional')"
        :option="{}"
        :value="input.default === ''"
        :path="path"
        @change="setOptional"
      />
    </FormRow>
  </div>
</template>

<style scoped>
.own {
  padding-inline: 0;
}
</style>
