<script setup lang="ts">
import { Minus } from 'lucide';
import { computed, ref } from 'vue';
import type { Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import { childOf } from '../forms/schema';
import { useEditor } from '../store';
import Dropdown from '../ui/Dropdown.vue';
import OrderButtons from '../ui/OrderButtons.vue';
import IconButton from '../ui/IconButton.vue';
import AddButton from './AddButton.vue';
import StepCard from './StepCard.vue';
import { actionChoices, newStep } from './steps';
import { useOrdering } from './useOrdering';

/** The actions of a rule, in order. */
const { path } = defineProps<{ path: Path }>();
const editor = useEditor();
const root = ref<HTMLElement>();
const { problem, attempt, move, focus } = useOrdering(() => path, root);
const verbs = computed(() =>
  [editor.valueAt(path) ?? []].flat().map((step) => String(childOf(step, 'verb'))),
);
const nameOf = (at: number): string => t('action {number}', { number: at + 1 });

async function add(verb: string): Promise<void> {
  const at = verbs.value.length;
  if (await attempt({ op: 'add', path, value: newStep(verb) })) await focus(at);
}

async function replace(at: number, verb: string): Promise<void> {
  const step = [...path, at];
  if (verb !== verbs.value[at])
    await attempt({ op: 'set', path: step, value: newStep(verb, editor.valueAt(step)) });
}

async function remove(at: number): Promise<void> {
  if (await attempt({ op: 'remove', path: [...path, at] })) await focus(at);
}
</script>

<template>
  <div ref="root" class="steps">
    <StepCard v-for="(verb, at) in verbs" :key="at" :path="[...path, at]" :verb="verb" :name="nameOf(at)">
      <template #verb>
        <Dropdown
          align="start"
          :label="t('Action {number}', { number: at + 1 })"
          :choices="actionChoices()"
          :value="verb"
          @choose="replace(at, $event)"
        />
      </template>
      <template #tools>
        <OrderButtons :name="nameOf(at)" :at="at" :count="verbs.length" @move="move(at, $event)" />
        <IconButton
          v-if="verbs.length > 1"
          :icon="Minus"
          :label="t('Remove {name}', { name: nameOf(at) })"
          @click="remove(at)"
        />
      </template>
    </StepCard>
    <AddButton :label="t('Add an action')" :choices="actionChoices()" @choose="add" />
    <p v-if="problem" class="ed-note" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.steps {
  display: grid;
  gap: 8px;
}

.ed-note {
  overflow-wrap: anywhere;
  color: var(--danger);
}
</style>
