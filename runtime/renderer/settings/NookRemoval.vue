<script setup lang="ts">
import { onMounted, ref } from 'vue';
import { t } from '../../base/messages';
import type { NookRow } from '../../protocol/view-state';
import { send } from '../../widget-api/view/bridge';
import Toggle from './Toggle.vue';

const purgeLabel = t('Also delete its shelf, notes and inputs');

const { nook } = defineProps<{ nook: NookRow }>();
const emit = defineEmits<{ done: [] }>();

const purge = ref(false);
const cancel = ref<HTMLElement>();

// The button that led here is hidden now, and the keyboard must not be left on nothing.
onMounted(() => cancel.value?.focus());

function remove(): void {
  void send('manageNook', { key: nook.key, act: purge.value ? 'purge' : 'remove' });
  emit('done');
}
</script>

<template>
  <div class="removal" role="group" :aria-label="t('Remove {nook}?', { nook: nook.title })">
    <p>{{ t('Remove this nook? It closes, and loses its approvals and secrets.') }}</p>
    <div v-if="nook.hasState" class="line">
      <span class="grow">{{ purgeLabel }}</span>
      <Toggle :label="purgeLabel" :on="purge" @click="purge = !purge" />
    </div>
    <div class="line actions">
      <button ref="cancel" class="text-button" @click="emit('done')">{{ t('Cancel') }}</button>
      <button class="text-button filled remove" @click="remove">
        {{ purge ? t('Remove and delete') : t('Remove') }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.removal {
  display: grid;
  gap: 8px;
  margin-top: 8px;
  font-size: 12px;
}

.actions {
  justify-content: flex-end;
  gap: 4px;
}

.remove:not(:hover) {
  color: var(--danger);
}
</style>
