<script setup lang="ts">
import { Plus, Trash2 } from 'lucide';
import { computed, ref } from 'vue';
import type { Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import Icon from '../../../widget-api/view/Icon.vue';
import { useEditor } from '../store';
import MenuButton from '../ui/MenuButton.vue';
import OrderButtons from '../ui/OrderButtons.vue';
import IconButton from '../ui/IconButton.vue';
import Disclosure from './Disclosure.vue';
import { deref, hasItemAt, keysOf, schemaFor, variantsOf } from './schema';
import { newAction, newEntry } from './starting-values';
import { summaryOf } from './summary';
import { choiceOf, descriptionOf, titleOf } from './labels';

/** A list of groups, such as actions. The slot is the form of one entry. */
const { path, option, label } = defineProps<{ path: Path; option: Schema; label: string }>();
defineSlots<{ default(props: { path: Path }): unknown }>();
const editor = useEditor();
const opened = ref<number>();
const problem = ref<string>();
const variants = computed(() => variantsOf(deref(option.items ?? {})));
const hasItem = computed(() => hasItemAt(editor.state.manifest, path));
const kinds = computed(() =>
  [...variants.value].filter(([, variant]) => !variant['x-needsItem'] || hasItem.value).map(choiceOf),
);

const entries = computed(() =>
  [editor.valueAt(path) ?? []].flat().map((value, at) => {
    const schema = schemaFor(option.items ?? {}, value);
    return {
      title: titleOf(schema) || t('{label} {number}', { label, number: at + 1 }),
      summary: summaryOf(schema, value),
      schema,
    };
  }),
);

async function add(value: Value): Promise<void> {
  const at = entries.value.length;
  problem.value = await editor.tryEdit({ op: 'add', path, value });
  if (!problem.value) opened.value = at;
}

async function move(at: number, to: number): Promise<void> {
  const index = to > at ? to + 1 : to;
  opened.value = undefined;
  problem.value = await editor.tryEdit({ op: 'move', from: [...path, at], path, index });
}

async function remove(at: number): Promise<void> {
  const isLast = entries.value.length === 1 && option.default !== undefined && !editor.mayInherit(path);
  opened.value = undefined;
  problem.value = await editor.tryEdit({ op: 'remove', path: isLast ? path : [...path, at] });
}
</script>

<template>
  <div class="entries">
    <Disclosure
      v-for="({ title, summary, schema }, at) in entries"
      :key="at"
      class="ed-group"
      :title="title"
      :summary="summary"
      :open="opened === at"
      @update:open="opened = $event ? at : undefined"
      @focusin.capture="editor.point([...path, at])"
    >
      <template #tools>
        <OrderButtons :name="title" :at="at" :count="entries.length" @move="move(at, $event)" />
        <IconButton :icon="Trash2" :label="t('Remove {name}', { name: title })" @click="remove(at)" />
      </template>
      <slot v-if="keysOf(schema).length" :path="[...path, at]" />
      <p v-else class="ed-note plain">{{ descriptionOf(schema) }}</p>
    </Disclosure>
    <div>
      <MenuButton
        v-if="kinds.length"
        class="ed-button"
        align="start"
        :label="label"
        :choices="kinds"
        :aria-label="t('Add to {label}', { label })"
        @choose="add(newAction(variants.get($event) ?? {}, { hasItem }))"
      >
        <Icon :icon="Plus" :size="14" />{{ t('Add') }}
      </MenuButton>
      <button
        v-else
        type="button"
        class="ed-button"
        :aria-label="t('Add to {label}', { label })"
        @click="add(newEntry(option))"
      >
        <Icon :icon="Plus" :size="14" />{{ t('Add') }}
      </button>
    </div>
    <p v-if="problem" class="ed-note problem" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.entries {
  display: grid;
  gap: 8px;
}

.plain {
  padding: 12px;
}

.problem {
  color: var(--danger);
}
</style>
