<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import { controlFor } from '../controls';
import { useEditor } from '../store';
import Segmented from '../ui/Segmented.vue';
import NewName from './NewName.vue';
import { alternativeOf } from './schema';
import { minimalValue } from './starting-values';
import { titleOf } from './labels';

/** Adds a named entry to the map at `path`, asking first for what it cannot be without. */
const { path, entry } = defineProps<{ path: Path; entry: Schema; taken: string[] }>();
const emit = defineEmits<{ added: [name: string]; done: [] }>();
const editor = useEditor();
const kinds = entry['x-oneOf'] ?? [];
const kind = ref(kinds[0]);
const asked = computed(() => (entry.properties ? kind.value && alternativeOf(entry, kind.value) : entry));
const typed = ref<Value>();

async function add(name: string): Promise<string | undefined> {
  if (asked.value && typed.value === undefined)
    return t(
      '{kind, select, run {Give its command too.} url {Give its address too.} file {Give its file too.} other {Give its value too.}}',
      { kind: kind.value },
    );

  const group = kind.value ? { [kind.value]: typed.value } : minimalValue(entry);
  const value = entry.properties ? group : (typed.value ?? '');
  const problem = await editor.tryEdit({ op: 'set', path: [...path, name], value });
  if (!problem) emit('added', name);
  return problem;
}
</script>

<template>
  <NewName :taken="taken" :action="t('Add')" :use="add" @done="emit('done')">
    <Segmented
      v-if="kind"
      class="kinds"
      :label="t('Comes from')"
      :choices="kinds.map((key) => ({ value: key, label: titleOf(entry.properties?.[key]) }))"
      :value="kind"
      @choose="((kind = $event), (typed = undefined))"
    />
    <component
      :is="controlFor(asked, undefined)"
      v-if="asked"
      :key="kind"
      :option="asked"
      :value="typed"
      :label="kind ? titleOf(asked) : t('Value')"
      :path="kind ? [...path, '', kind] : path"
      @change="typed = $event"
    />
  </NewName>
</template>

<style scoped>
.kinds :deep(button) {
  flex: 1;
  text-align: center;
}
</style>
