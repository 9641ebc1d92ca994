<script setup lang="ts">
import { ArrowDown, ArrowUp, Copy, FolderInput, Plus, Trash2 } from 'lucide';
import { computed } from 'vue';
import { isWithin } from '../../../base/edits';
import { commaList, t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import SchemaForm from '../forms/SchemaForm.vue';
import { schemaAt } from '../forms/schema';
import { descriptionOf } from '../forms/labels';
import PartForm from '../parts/PartForm.vue';
import { useEditor } from '../store';
import MenuButton from '../ui/MenuButton.vue';
import Prose from '../ui/Prose.vue';
import IconButton from '../ui/IconButton.vue';
import { iconOf } from './icons';
import { endOf } from './moves';
import { useLayout } from './store';
import { fitsCompact, flatten, parentOf, type Branch } from './tree';

/** The options that every widget has. */
const COMMON = ['showIf', 'weight', 'id'];

const { branch } = defineProps<{ branch: Branch }>();
const editor = useEditor();
const layout = useLayout();
const schema = computed(() => schemaAt(editor.state.manifest, branch.path));
const inRow = computed(() => parentOf(layout.outline, branch)?.type === 'row');
const common = computed(() => COMMON.filter((key) => key !== 'weight' || inRow.value));

const destinations = computed(() => {
  const fits = fitsCompact(editor.valueAt(branch.path));
  return flatten(layout.outline).filter(
    ({ holds, compact }) => holds && (fits || !compact) && !isWithin(holds.path, branch.path),
  );
});
const choices = computed(() =>
  destinations.value.map(({ key, title, type, kind, children }) => ({
    value: key,
    label: title,
    icon: iconOf(type),
    detail: kind === 'widget' ? commaList(children.map((child) => child.title)) || t('Empty') : undefined,
  })),
);

function moveTo(key: string): void {
  const destination = destinations.value.find((other) => other.key === key);
  const target = destination && endOf(destination);
  if (target) void layout.put({ from: branch.path }, target);
}
</script>

<template>
  <div class="ed-page">
    <div class="head">
      <h2 class="ed-title clip grow" dir="auto">{{ branch.title }}</h2>
      <IconButton
        :icon="ArrowUp"
        :label="t('Move earlier')"
        :disabled="!layout.stepTarget(branch, -1)"
        @click="layout.step(branch, -1)"
      />
      <IconButton
        :icon="ArrowDown"
        :label="t('Move later')"
        :disabled="!layout.stepTarget(branch, 1)"
        @click="layout.step(branch, 1)"
      />
      <template v-if="branch.kind === 'widget'">
        <MenuButton
          class="ed-tool"
          :label="t('Move to')"
          :aria-label="t('Move to')"
          :title="t('Move to')"
          :choices="choices"
          @choose="moveTo"
        >
          <Icon :icon="FolderInput" />
        </MenuButton>
        <IconButton :icon="Copy" :label="t('Duplicate')" @click="layout.duplicate(branch)" />
      </template>
      <IconButton :icon="Trash2" :label="t('Remove')" @click="layout.remove(branch)" />
    </div>
    <Prose v-if="schema.description" class="ed-note about" :text="descriptionOf(schema)" />
    <div :key="`${branch.key} ${branch.type}`" class="forms">
      <PartForm v-if="branch.type === 'part'" :path="branch.path" />
      <SchemaForm v-else class="ed-group" :path="branch.path" :except="COMMON" />
      <div v-if="branch.holds">
        <button type="button" class="ed-button" @click="layout.adding = true">
          <Icon :icon="Plus" :size="14" />{{ t('Add a widget to {name}', { name: branch.title }) }}
        </button>
      </div>
      <SchemaForm class="ed-group" :path="branch.path" :only="common" />
    </div>
  </div>
</template>

<style scoped>
.head {
  display: flex;
  align-items: center;
  gap: 2px;
}

.ed-page > .about {
  margin: -8px 0 4px;
}

.forms {
  display: grid;
  gap: 12px;
}

.forms > .ed-group:not(:has(*)) {
  display: none;
}
</style>
