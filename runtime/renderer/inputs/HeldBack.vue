<script setup lang="ts">
import { TextCursorInput } from 'lucide';
import { computed } from 'vue';
import { andList, t } from '../../base/messages';
import { send } from '../../widget-api/view/bridge';
import Icon from '../../widget-api/view/Icon.vue';

const { needs } = defineProps<{ needs: string[]; label: string; compact?: boolean }>();
const inputs = computed(() => andList(needs));
const fillIn = (): Promise<unknown> => send('inputForm', { open: true });
</script>

<template>
  <button
    v-if="compact"
    class="mini quiet"
    :aria-label="t('Needs {inputs}. Fill in.', { inputs })"
    @click="fillIn"
  >
    <Icon :icon="TextCursorInput" :size="14" />
  </button>
  <div v-else class="card held">
    <div class="words">
      <p v-if="label" class="caption clip" dir="auto">{{ label }}</p>
      <p class="needs">{{ t('Needs {inputs}', { inputs }) }}</p>
    </div>
    <button class="text-button filled" :aria-label="t('Fill in {inputs}', { inputs })" @click="fillIn">
      {{ t('Fill in') }}
    </button>
  </div>
</template>

<style scoped>
.card.held {
  flex-flow: row wrap;
  align-content: center;
  align-items: center;
  justify-content: flex-start;
  gap: 8px;
}

.words {
  display: grid;
  flex: 1 1 112px;
  gap: 4px;
}

.needs {
  overflow-wrap: anywhere;
  font-size: 12px;
}
</style>
