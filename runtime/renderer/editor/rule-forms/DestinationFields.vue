<script setup lang="ts">
import { computed } from 'vue';
import type { Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import { useField } from '../controls/useField';
import TextControl from '../controls/TextControl.vue';
import { editsFor } from '../forms/edits-for';
import FormRow from '../forms/FormRow.vue';
import { descriptionOf } from '../forms/labels';
import { useEditor } from '../store';
import Dropdown from '../ui/Dropdown.vue';
import {
  DATES,
  exampleOf,
  LAYOUTS,
  readDestination,
  writeDestination,
  type Destination,
} from './date-folders';

/** A folder to write into, and the dated folders within it. */
const { path, option } = defineProps<{ path: Path; option: Schema }>();
const editor = useEditor();
const written = computed(() => String(editor.valueAt(path) ?? ''));
const destination = computed(() => readDestination(written.value));
const layouts = [
  { value: '', label: t('None') },
  ...LAYOUTS.map(({ value, label }) => ({ value, label: t(label), detail: exampleOf(value) })),
];
const dates = DATES.map(({ value, label, detail }) => ({ value, label: t(label), detail: t(detail) }));
const example = computed(() => {
  const { folder, layout } = destination.value;
  return layout
    ? t('Such as {path}.', { path: `${folder.split('/').at(-1)}/${exampleOf(layout)}` })
    : t('Sorts files by a date.');
});
const { problem, submit } = useField(() => written.value);

/** A rule for pictures most likely means when they were taken. */
const usualDate = (): string =>
  String(editor.valueAt([...path.slice(0, 2), 'when', 'kind'])) === 'image' ? 'file.taken' : 'file.modified';

async function change(changes: Partial<Destination>): Promise<void> {
  const date = destination.value.date || usualDate();
  const after = writeDestination({ ...destination.value, date, ...changes });
  await submit(
    editor.tryEdit(...editsFor({ path, option, before: written.value, after, mayInherit: false })),
  );
}

/** A folder that is typed with dated folders of its own does not get them twice. */
function changeFolder(value: Value | undefined): Promise<void> {
  const typed = readDestination(String(value ?? ''));
  return change(typed.layout ? typed : { folder: typed.folder });
}
</script>

<template>
  <div class="ed-rows" @focusin="editor.point(path)">
    <FormRow :label="t('Into')" :description="descriptionOf(option)" :problem="problem">
      <TextControl
        :label="t('Into')"
        :option="{ ...option, examples: ['~/Documents'] }"
        :value="destination.folder"
        :path="path"
        :invalid="Boolean(problem)"
        @change="changeFolder"
      />
    </FormRow>
    <FormRow v-if="destination.folder" :label="t('Dated folders')" :description="example">
      <div class="choices-of-date">
        <Dropdown
          :label="t('Dated folders')"
          :choices="layouts"
          :value="destination.layout"
          @choose="change({ layout: $event })"
        />
        <Dropdown
          v-if="destination.layout"
          :label="t('Going by')"
          :choices="dates"
          :value="destination.date"
          @choose="change({ date: $event })"
        />
      </div>
    </FormRow>
  </div>
</template>

<style scoped>
.choices-of-date {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
}
</style>
