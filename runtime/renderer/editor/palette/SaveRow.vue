<script setup lang="ts">
import { ref } from 'vue';
import { message, t } from '../../../base/messages';
import { ask } from '../bridge';
import FormRow from '../forms/FormRow.vue';
import { useEditor } from '../store';

const TEXTS = {
  file: {
    label: message('Palette file'),
    description: message('Whoever drops it on their notch gets this look. It needs no other file.'),
    button: message('Save palette…'),
  },
  picture: {
    label: message('Preview picture'),
    description: message('The notch in every state, with its colours, to publish beside the file.'),
    button: message('Save picture…'),
  },
};

const { as } = defineProps<{ as: keyof typeof TEXTS }>();
const editor = useEditor();
const isBusy = ref(false);

async function save(): Promise<void> {
  if (isBusy.value) return;

  isBusy.value = true;
  try {
    editor.report(await ask('savePalette', { as }));
  } finally {
    isBusy.value = false;
  }
}
</script>

<template>
  <FormRow :label="t(TEXTS[as].label)" :description="t(TEXTS[as].description)">
    <button type="button" class="ed-button" :aria-disabled="isBusy" @click="save">
      {{ isBusy ? t('Saving…') : t(TEXTS[as].button) }}
    </button>
  </FormRow>
</template>

<style scoped>
.ed-button {
  min-width: 112px;
}

[aria-disabled='true'] {
  color: var(--secondaryLabel);
}
</style>
