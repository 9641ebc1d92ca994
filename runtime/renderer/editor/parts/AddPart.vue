<script setup lang="ts">
import { onMounted, reactive, ref, useId } from 'vue';
import type { Edit, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { PartOffer } from '../../../protocol/editor-state';
import { controlFor } from '../controls';
import FormRow from '../forms/FormRow.vue';
import type { DropPosition } from '../layout/moves';
import { useLayout } from '../layout/store';
import { useEditor } from '../store';
import { isRequired, newSecret, optionOf, secretTemplate } from './inputs';

/** Adds a part, asking first for what it cannot do without, if there is any such thing. */
const { part, target } = defineProps<{ part: PartOffer; target?: DropPosition }>();
const emit = defineEmits<{ done: [] }>();
const editor = useEditor();
const layout = useLayout();
const id = useId();
const dialog = ref<HTMLDialogElement>();
const required = Object.entries(part.inputs).filter(([, input]) => isRequired(input));
const asked = required
  .filter(([, { type }]) => type !== 'secret')
  .map(([name, input]) => ({ name, option: optionOf(name, input) }));
const secrets = required.filter(([, { type }]) => type === 'secret');
const typed = reactive<Record<string, string | undefined>>({});
const problem = ref<string>();

async function add(): Promise<void> {
  const lacking = asked.find(({ name }) => !typed[name]);
  if (lacking) return void (problem.value = t('Fill in “{field}”.', { field: lacking.option.title }));

  const given: Record<string, Value | undefined> = { ...typed };
  const declarations: Edit[] = [];
  for (const [name, input] of secrets) {
    const secret = newSecret(name, input, editor.state.manifest?.inputs ?? {});
    given[name] = secretTemplate(secret.name);
    declarations.push(secret.declare);
  }

  const value = { use: part.use, ...(required.length > 0 && { with: given }) };
  const isAdded = await layout.put({ value }, target, declarations);
  if (isAdded || !asked.length) return emit('done');

  // The dialog covers the place where the problem is usually shown.
  problem.value = editor.status?.text;
  editor.status = undefined;
}

onMounted(() => (asked.length ? dialog.value?.showModal() : add()));
</script>

<template>
  <dialog ref="dialog" :aria-labelledby="id" @close="emit('done')">
    <h2 :id="id" class="ed-title" dir="auto">{{ t('Add {name}', { name: part.title }) }}</h2>
    <p class="ed-note" dir="auto">{{ part.description }}</p>
    <div class="ed-group ed-rows" @keydown.enter="($event.target as Element).matches('.ed-input') && add()">
      <FormRow
        v-for="{ name, option } in asked"
        :key="name"
        :label="option.title ?? name"
        :description="option.description"
      >
        <component
          :is="controlFor(option, typed[name])"
          :option="option"
          :value="typed[name]"
          :label="option.title"
          :path="['topBar', 'title']"
          @change="typed[name] = $event"
        />
      </FormRow>
    </div>
    <p v-for="[name, { label }] in secrets" :key="name" class="ed-note">
      {{ t('The notch will ask for “{secret}”, and keeps it out of the file.', { secret: label || name }) }}
    </p>
    <p v-if="problem" class="ed-note danger" role="alert">{{ problem }}</p>
    <div class="line buttons">
      <button type="button" class="ed-button" @click="dialog?.close()">{{ t('Cancel') }}</button>
      <button type="button" class="ed-button ed-default" @click="add">{{ t('Add') }}</button>
    </div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: grid;
  gap: 10px;
  width: 520px;
  margin: 72px auto auto;
  padding: 20px;
  border: 0;
  border-radius: 14px;
  background: var(--window);
  box-shadow: var(--lift);
  color: inherit;
}

dialog::backdrop {
  background: rgb(0 0 0 / 0.3);
}

.ed-note.danger {
  color: var(--danger);
}

.buttons {
  justify-content: flex-end;
  margin-top: 4px;
}

.ed-button {
  min-width: 72px;
}
</style>
