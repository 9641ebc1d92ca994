<script setup lang="ts">
import { PencilLine, Plus, Trash2 } from 'lucide';
import { computed, ref, watch } from 'vue';
import { isWithin, type Edit, type Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import Icon from '../../../widget-api/view/Icon.vue';
import { useEditor } from '../store';
import PopoverButton from '../ui/PopoverButton.vue';
import IconButton from '../ui/IconButton.vue';
import Field from './Field.vue';
import Disclosure from './Disclosure.vue';
import NewEntry from './NewEntry.vue';
import NewName from './NewName.vue';
import { deref } from './schema';
import { summaryOf } from './summary';
import { titleOf } from './labels';

/** Entries that the user names, such as sources or headers. The slot is the form of one that is a group. */
const { path, option } = defineProps<{ path: Path; option: Schema }>();
defineSlots<{ default(props: { path: Path }): unknown }>();
const editor = useEditor();
const entry = computed(() => deref(option.additionalProperties || {}));
const noun = computed(() => titleOf(option.additionalProperties || {}));
const names = computed(() => Object.keys(editor.valueAt(path) ?? {}));
const opened = ref<string>();
const problem = ref<string>();

watch(
  () => editor.pointed,
  (pointed) => {
    if (pointed && pointed.length > path.length && isWithin(pointed, path))
      opened.value = String(pointed[path.length]);
  },
  { immediate: true },
);

/** Where something still reads the entry, the check would only say that its old name is unknown. */
async function editEntry(name: string, edit: Edit): Promise<string | undefined> {
  const { problem: reason, problemCode } = await editor.submit([edit]);
  return problemCode === 'template' || problemCode === 'unknownName'
    ? t('"{name}" is still in use. First change whatever reads it.', { name })
    : reason;
}

const rename = (from: string, to: string): Promise<string | undefined> =>
  editEntry(from, { op: 'move', from: [...path, from], path: [...path, to] });

async function remove(name: string): Promise<void> {
  const isLast = names.value.length === 1 && !editor.mayInherit(path);
  problem.value = await editEntry(name, { op: 'remove', path: isLast ? path : [...path, name] });
}
</script>

<template>
  <div class="entries">
    <template v-for="name in names" :key="name">
      <Disclosure
        v-if="entry.properties"
        class="ed-group"
        :title="name"
        :summary="summaryOf(entry, editor.valueAt([...path, name]))"
        :open="opened === name"
        @update:open="editor.point((opened = $event ? name : undefined) ? [...path, name] : undefined)"
      >
        <template #tools>
          <PopoverButton
            class="ed-tool"
            :label="t('Rename')"
            :aria-label="t('Rename {name}', { name })"
            :title="t('Rename')"
          >
            <template #button><Icon :icon="PencilLine" /></template>
            <template #default="{ close }">
              <NewName
                :name="name"
                :taken="names"
                :action="t('Rename')"
                :use="(to) => rename(name, to)"
                @done="close"
              />
            </template>
          </PopoverButton>
          <IconButton :icon="Trash2" :label="t('Remove {name}', { name })" @click="remove(name)" />
        </template>
        <slot :path="[...path, name]" />
      </Disclosure>
      <Field v-else class="plain" required :path="[...path, name]" :option="entry" :label="name">
        <IconButton :icon="Trash2" :label="t('Remove {name}', { name })" @click="remove(name)" />
      </Field>
    </template>
    <div>
      <PopoverButton class="ed-button" align="start" :label="t('New {noun}', { noun })">
        <template #button><Icon :icon="Plus" :size="14" />{{ t('Add {noun}', { noun }) }}</template>
        <template #default="{ close }">
          <NewEntry :path="path" :entry="entry" :taken="names" @added="opened = $event" @done="close" />
        </template>
      </PopoverButton>
    </div>
    <p v-if="problem" class="ed-note problem" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.entries {
  display: grid;
  gap: 8px;
}

.plain.plain {
  min-height: 0;
  padding-block: 0;
}

.problem {
  color: var(--danger);
}
</style>
