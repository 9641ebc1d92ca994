<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import { useEditor } from '../store';
import Segmented from '../ui/Segmented.vue';
import Field from './Field.vue';
import FormRow from './FormRow.vue';
import { alternativeOf } from './schema';
import { titleOf } from './labels';

/** Options of which exactly one is given. Choosing another changes nothing until that has a value. */
const { path, schema } = defineProps<{ path: Path; schema: Schema }>();
const editor = useEditor();
const keys = computed(() => schema['x-oneOf'] ?? []);
const given = computed(() => keys.value.find((key) => editor.valueAt([...path, key]) !== undefined));
const chosen = ref<string>();
const shown = computed(() => chosen.value ?? given.value ?? keys.value[0] ?? '');
watch(given, () => (chosen.value = undefined));
</script>

<template>
  <FormRow :label="t('Comes from')">
    <Segmented
      :label="t('Comes from')"
      :choices="keys.map((key) => ({ value: key, label: titleOf(schema.properties?.[key]) }))"
      :value="shown"
      @choose="chosen = $event"
    />
  </FormRow>
  <Field
    :key="shown"
    required
    :path="[...path, shown]"
    :option="alternativeOf(schema, shown)"
    :replaces="given && given !== shown ? [...path, given] : undefined"
  />
</template>
