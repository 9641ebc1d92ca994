<script setup lang="ts">
import { Info, TriangleAlert, X } from 'lucide';
import { t } from '../../base/messages';
import Icon from '../../widget-api/view/Icon.vue';
import { useEditor } from './store';
import IconButton from './ui/IconButton.vue';

const editor = useEditor();
</script>

<template>
  <div class="foot" role="status">
    <div v-if="editor.status" class="status">
      <Icon v-if="editor.status.tone === 'error'" class="danger" :icon="TriangleAlert" />
      <Icon v-else class="quiet" :icon="Info" />
      <p dir="auto">{{ editor.status.text }}</p>
      <IconButton :icon="X" :label="t('Dismiss')" @click="editor.status = undefined" />
    </div>
  </div>
</template>

<style scoped>
.foot {
  position: relative;
}

.status {
  position: absolute;
  inset: auto 16px 16px;
  width: fit-content;
  margin-inline: auto;
  display: flex;
  align-items: center;
  gap: 8px;
  max-width: 560px;
  padding: 6px 6px 6px 12px;
  border-radius: 10px;
  background: var(--group);
  box-shadow: var(--lift);
}

p {
  overflow-wrap: anywhere;
  font-size: 12px;
}
</style>
