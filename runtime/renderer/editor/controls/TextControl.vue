<script setup lang="ts">
import { File, FolderOpen } from 'lucide';
import { computed, ref } from 'vue';
import { t } from '../../../base/messages';
import { ask } from '../bridge';
import { placeholderOf } from '../forms/labels';
import IconButton from '../ui/IconButton.vue';
import type { ControlEvents, ControlProps } from './control';
import TextBox from './TextBox.vue';
import VariableButton from './VariableButton.vue';

const { option, value, path } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const box = ref<InstanceType<typeof TextBox>>();
const kind = computed(() => option['x-kind'] ?? '');
const isExpression = computed(() => ['condition', 'source'].includes(kind.value));

/** The schema tells a file from a folder only by the option's name. */
const picks = computed((): ('file' | 'folder')[] => {
  if (kind.value === 'file' || kind.value === 'folder') return [kind.value];
  if (!['path', 'target'].includes(kind.value)) return [];
  const key = String(path.at(-1));
  if (key === 'file') return ['file'];
  return ['to', 'folder'].includes(key) ? ['folder'] : ['file', 'folder'];
});

/** An emptied field leaves the option out, unless empty differs from its default. */
const commit = (text: string): void =>
  emit('change', text || option.default !== undefined ? text : undefined);

function use(expression: string): void {
  if (kind.value === 'source') emit('change', expression);
  else box.value?.insert(isExpression.value ? expression : `{{ ${expression} }}`);
}

async function pick(what: 'file' | 'folder'): Promise<void> {
  const picked = await ask('pickPath', { what });
  if (picked) emit('change', picked);
}
</script>

<template>
  <div class="text">
    <TextBox
      ref="box"
      :text="String(value ?? '')"
      :label="label"
      :invalid="invalid"
      :placeholder="placeholderOf(option)"
      @commit="commit"
    />
    <IconButton
      v-for="what in picks"
      :key="what"
      :icon="what === 'file' ? File : FolderOpen"
      :label="
        what === 'file'
          ? t('Choose a file for {label}', { label })
          : t('Choose a folder for {label}', { label })
      "
      @click="pick(what)"
    />
    <VariableButton
      v-if="option['x-template'] || isExpression"
      :label="label"
      :path="path"
      :lists="kind === 'source'"
      @pick="use"
    />
  </div>
</template>

<style scoped>
.text {
  display: flex;
  flex: 1;
  gap: 4px;
}
</style>
