<script setup lang="ts">
import { computed } from 'vue';
import type { Edit, Value } from '../../../base/edits';
import { controlFor } from '../controls';
import { useField } from '../controls/useField';
import TextBox from '../controls/TextBox.vue';
import FormRow from '../forms/FormRow.vue';
import { definition } from '../forms/schema';
import { descriptionOf, titleOf } from '../forms/labels';
import ResetButton from './ResetButton.vue';
import { usePalette } from './store';

/** An option that holds in every state. */
const { name } = defineProps<{ name: 'name' | 'author' | 'font' | 'cornerRadius' | 'motion' }>();
const palette = usePalette();
const option = definition('palette').properties?.[name] ?? {};
const label = titleOf(option);
const own = computed(() => palette.open.own[name]);
// A name and an author are the user's to give. The rest show what is in effect.
const token = computed(() =>
  name === 'name' || name === 'author' ? undefined : palette.states[0]?.theme[name],
);

const { problem, submit } = useField(() => own.value);

function editsFor(value: Value | undefined): Edit[] {
  if (value === undefined) return own.value === undefined ? [] : [{ op: 'remove', path: [name] }];
  return String(value) === String(token.value) ? [] : [{ op: 'set', path: [name], value }];
}

async function change(value: Value | undefined): Promise<void> {
  await submit(palette.tryEdit(editsFor(value)));
}
</script>

<template>
  <FormRow
    :label="label"
    :description="descriptionOf(option)"
    :problem="problem"
    @focusin="palette.point([name])"
  >
    <template #beside>
      <ResetButton v-if="own !== undefined" :name="label" @click="change(undefined)" />
    </template>
    <TextBox
      v-if="token === undefined"
      class="credit"
      :text="String(own ?? '')"
      :label="label"
      :invalid="Boolean(problem)"
      @commit="change($event.trim() || undefined)"
    />
    <component
      :is="controlFor(option, token)"
      v-else
      :option="option"
      :value="token"
      :label="label"
      :path="[name]"
      :invalid="Boolean(problem)"
      @change="change"
    />
  </FormRow>
</template>

<style scoped>
.credit {
  width: 200px;
}
</style>
