<script setup lang="ts">
import { Undo2 } from 'lucide';
import { t } from '../../base/messages';
import Icon from '../../widget-api/view/Icon.vue';

defineProps<{ label: string; note?: string; overridden: boolean }>();
defineEmits<{ reset: [] }>();
</script>

<template>
  <div class="row line">
    <span class="name">{{ label }}</span>
    <button
      v-if="overridden"
      class="text-button changed"
      :aria-label="t('{label} is changed from the manifest. Reset it.', { label })"
      :title="t('Go back to the manifest\'s value')"
      @click="$emit('reset')"
    >
      <Icon class="accent" :icon="Undo2" :size="12" />
      {{ t('changed') }}
    </button>
    <span class="caption grow" role="status">{{ note }}</span>
    <slot />
  </div>
</template>

<style scoped>
/* In a narrow notch the control goes beneath its name. */
.row {
  flex-wrap: wrap;
  justify-content: flex-end;
  row-gap: 4px;
  min-height: 32px;
  padding-block: 4px;
}

.name {
  flex: none;
}

.changed {
  gap: 4px;
  padding-inline: 6px;
  font-size: 11px;
}
</style>
