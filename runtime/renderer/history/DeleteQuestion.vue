<script setup lang="ts">
import { onMounted, ref } from 'vue';
import { t } from '../../base/messages';
import { send } from '../../widget-api/view/bridge';

const { id } = defineProps<{ id: string }>();
const emit = defineEmits<{ done: [] }>();
const cancel = ref<HTMLElement>();

// The button that led here is hidden now, and the keyboard must not be left on nothing.
onMounted(() => cancel.value?.focus());

function confirm({ detail }: MouseEvent): void {
  // The second click of a double click on the button that led here lands on this one.
  if (detail > 1) return;

  void send('deleteRemoved', { id });
  emit('done');
}
</script>

<template>
  <button ref="cancel" class="text-button" @click="emit('done')">{{ t('Cancel') }}</button>
  <button class="text-button filled" @click="confirm">{{ t('Delete for good') }}</button>
</template>
