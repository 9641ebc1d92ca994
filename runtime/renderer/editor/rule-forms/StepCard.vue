<script setup lang="ts">
import { SlidersHorizontal } from 'lucide';
import { computed, ref } from 'vue';
import type { Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import { same } from '../forms/edits-for';
import SchemaForm from '../forms/SchemaForm.vue';
import { summarySentence } from '../forms/labels';
import { useEditor } from '../store';
import Prose from '../ui/Prose.vue';
import IconButton from '../ui/IconButton.vue';
import DestinationFields from './DestinationFields.vue';
import { ACTIONS, hasDestination } from './steps';

/** One action. It shows its main option and those that are set, and the rest on request. */
const { path, verb } = defineProps<{ path: Path; verb: string; name: string }>();
const editor = useEditor();
const action = computed(() => ACTIONS.get(verb) ?? {});
const showsAll = ref(false);

const options = computed(() =>
  Object.entries(action.value.properties ?? {})
    .filter(([key, option]) => !option.const && !(key === 'to' && hasDestination(action.value)))
    .map(([key, option]) => ({
      key,
      isAlwaysShown: key === action.value['x-main'] || !same(editor.valueAt([...path, key]), option.default),
    })),
);
const shown = computed(() =>
  options.value.filter(({ isAlwaysShown }) => isAlwaysShown || showsAll.value).map(({ key }) => key),
);
</script>

<template>
  <div class="step" role="group" :aria-label="name">
    <div class="head">
      <slot name="verb" />
      <Prose class="ed-note clip grow what" :text="summarySentence(action)" />
      <IconButton
        v-if="showsAll || shown.length < options.length"
        :icon="SlidersHorizontal"
        :label="t('All options of {name}', { name })"
        :aria-pressed="showsAll"
        @click="showsAll = !showsAll"
      />
      <slot name="tools" />
    </div>
    <DestinationFields
      v-if="hasDestination(action)"
      :key="verb"
      class="fields"
      :path="[...path, 'to']"
      :option="action.properties?.to ?? {}"
    />
    <SchemaForm v-if="shown.length" :key="`${verb} form`" class="fields" :path="path" :only="shown" />
  </div>
</template>

<style scoped>
.step {
  border-radius: 8px;
  background: var(--subtleFill);
}

.head {
  display: flex;
  align-items: center;
  padding: 8px 4px 8px 12px;
}

.what {
  margin-inline: 8px;
}

.fields {
  border-top: 1px solid var(--subtleStroke);
}
</style>
