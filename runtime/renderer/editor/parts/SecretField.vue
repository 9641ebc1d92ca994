<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Edit, Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Input } from '../../../base/types';
import FormRow from '../forms/FormRow.vue';
import { useEditor } from '../store';
import Dropdown from '../ui/Dropdown.vue';
import { isRequired, newSecret, readableName, secretTemplate } from './inputs';

const NEW = '+';

/** Which of the manifest's secrets a part is given. */
const { path, name, input } = defineProps<{ path: Path; name: string; input: Input }>();
const editor = useEditor();
const label = computed(() => input.label || readableName(name));
const declared = computed(() => editor.state.manifest?.inputs ?? {});
const given = computed(() => String(editor.valueAt(path) ?? ''));
const problem = ref<string>();

const choices = computed(() => [
  ...(isRequired(input) ? [] : [{ value: '', label: t('None') }]),
  ...Object.entries(declared.value)
    .filter(([, { type }]) => type === 'secret')
    .map(([own, secret]) => ({ value: secretTemplate(own), label: secret.label || own })),
  { value: NEW, label: t('A new secret') },
]);

function editsFor(choice: string): Edit[] {
  if (choice === given.value) return [];
  if (choice !== NEW) return [choice ? { op: 'set', path, value: choice } : { op: 'remove', path }];

  const secret = newSecret(name, input, declared.value);
  return [secret.declare, { op: 'set', path, value: secretTemplate(secret.name) }];
}

async function choose(choice: string): Promise<void> {
  problem.value = await editor.tryEdit(...editsFor(choice));
}
</script>

<template>
  <FormRow
    :label="label"
    :description="t('A secret stays out of the file. You fill it in, in the notch.')"
    :problem="problem"
  >
    <Dropdown :label="label" :choices="choices" :value="given" @choose="choose" />
  </FormRow>
</template>
