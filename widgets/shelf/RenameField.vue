<script setup lang="ts">
import { onMounted, ref, useId } from 'vue';
import { Floating, renameItem, t, type Chip } from '../../runtime/widget-api/view';

const { chip } = defineProps<{ chip: Chip; anchor: DOMRect }>();
const emit = defineEmits<{ close: [] }>();
const field = ref<HTMLInputElement>();
const name = ref(chip.name);
const problem = ref<string>();
const problemId = useId();
let busy = false;

async function submit(): Promise<void> {
  if (busy) return;

  busy = true;
  problem.value = name.value === chip.name ? undefined : await renameItem(chip.id, name.value);
  busy = false;
  if (!problem.value) emit('close');
}

function onKey(event: KeyboardEvent): void {
  event.stopPropagation();
  if (event.isComposing) return;

  if (event.key === 'Enter') void submit();
  else if (event.key === 'Escape') emit('close');
}

onMounted(() => {
  const ending = chip.kind === 'folder' ? -1 : chip.name.search(/(?<=.)(\.tar)?\.[^.]+$/);
  field.value?.focus();
  field.value?.setSelectionRange(0, ending < 0 ? chip.name.length : ending);
});
</script>

<template>
  <Floating class="rename" :anchor="anchor" side="over">
    <div class="line">
      <input
        ref="field"
        v-model="name"
        class="grow"
        dir="auto"
        :aria-label="t('New name')"
        :aria-invalid="Boolean(problem)"
        :aria-describedby="problem && problemId"
        @input="problem = undefined"
        @keydown="onKey"
        @blur="emit('close')"
      />
      <!-- The field keeps the focus, since losing it gives up the new name. -->
      <button class="text-button primary" tabindex="-1" @mousedown.prevent @click="submit">
        {{ t('Rename') }}
      </button>
    </div>
    <p v-if="problem" :id="problemId" role="alert">{{ problem }}</p>
  </Floating>
</template>

<style scoped>
.line {
  gap: 4px;
}

.floating.rename {
  width: 368px;
  padding: 4px;
  border-radius: var(--cardRadius);
}

input {
  height: 24px;
  padding-inline: 8px;
  border-radius: calc(12px * var(--roundness));
  background: var(--subtleFill);
  outline: none;
  caret-color: var(--accent);
}

p {
  padding: 4px 8px;
  color: var(--danger);
  overflow-wrap: anywhere;
}
</style>
