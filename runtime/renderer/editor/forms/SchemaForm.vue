<script setup lang="ts">
import { computed } from 'vue';
import type { Path } from '../../../base/edits';
import type { Schema } from '../../../base/schema-types';
import { useEditor } from '../store';
import Prose from '../ui/Prose.vue';
import EntryList from './EntryList.vue';
import EntryMap from './EntryMap.vue';
import Field from './Field.vue';
import Disclosure from './Disclosure.vue';
import OneOf from './OneOf.vue';
import { deref, holdsWidgets, keysOf, schemaAt } from './schema';
import { summaryOf } from './summary';
import { descriptionOf, titleOf } from './labels';

/** The form of the group at `path` in the open manifest. Put it in an `ed-group`. */
const props = defineProps<{ path: Path; only?: string[]; except?: string[]; schema?: Schema }>();
const editor = useEditor();
const group = computed(() => props.schema ?? schemaAt(editor.state.manifest, props.path));

function shapeOf(option: Schema): 'list' | 'map' | 'group' | 'plain' {
  if (option.items && deref(option.items).type === 'object') return 'list';
  if (deref(option).properties) return 'group';
  return deref(option).additionalProperties ? 'map' : 'plain';
}

const isShown = (key: string): boolean => (props.only?.includes(key) ?? true) && !props.except?.includes(key);

const fields = computed(() =>
  keysOf(group.value)
    .filter((key) => isShown(key) && !group.value['x-oneOf']?.includes(key))
    .map((key) => ({ key, option: group.value.properties?.[key] ?? {} }))
    .filter(({ option }) => !holdsWidgets(option) && option['x-kind'] !== 'version')
    .map(({ key, option }) => ({
      key,
      option,
      at: [...props.path, key],
      label: titleOf(option),
      shape: shapeOf(option),
    })),
);
</script>

<template>
  <div class="ed-rows">
    <OneOf v-if="group['x-oneOf']?.some(isShown)" :path="path" :schema="group" />
    <template v-for="{ key, option, at, label, shape } in fields" :key="at.join('.')">
      <Field v-if="shape === 'plain'" :path="at" :option="option" :required="group.required?.includes(key)" />
      <div v-else class="nested" role="group" :aria-label="label">
        <div v-if="shape !== 'group'" class="words">
          <span>{{ label }}</span>
          <Prose v-if="option.description" class="ed-note" :text="descriptionOf(option)" />
        </div>
        <EntryList v-if="shape === 'list'" v-slot="entry" :path="at" :option="option" :label="label">
          <SchemaForm :path="entry.path" />
        </EntryList>
        <EntryMap v-else-if="shape === 'map'" v-slot="entry" :path="at" :option="option">
          <SchemaForm :path="entry.path" />
        </EntryMap>
        <Disclosure
          v-else
          class="ed-group"
          :title="label"
          :summary="summaryOf(deref(option), editor.valueAt(at)) || descriptionOf(option)"
        >
          <SchemaForm :path="at" />
        </Disclosure>
      </div>
    </template>
  </div>
</template>

<style scoped>
.nested {
  display: grid;
  gap: 8px;
  padding-block: 10px 12px;
}

.words {
  display: grid;
  gap: 2px;
}
</style>
