<script setup lang="ts">
import { RotateCcw } from 'lucide';
import { t } from '../../../base/messages';
import IconButton from '../ui/IconButton.vue';

/** Always visible, since it is also what marks a value as the file's own. */
defineProps<{ name: string }>();
</script>

<template>
  <IconButton class="reset" :icon="RotateCcw" :label="t('Reset {name}', { name })" />
</template>

<style scoped>
.reset {
  width: 20px;
  height: 20px;
}

.reset :deep(svg) {
  width: 12px;
}
</style>
