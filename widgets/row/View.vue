<script setup lang="ts">
defineProps<{ compact?: boolean }>();
</script>

<template>
  <div class="row" :class="{ wide: !compact }"><slot /></div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  gap: 12px;
}

.wide {
  flex-wrap: wrap;
  align-items: stretch;
  gap: 8px;
}

.wide > :deep(*) {
  flex: var(--weight, 1) 1 0;
  min-width: 88px;
}

.wide > :deep([data-widget='shelf']) {
  flex-grow: var(--weight, 3);
}
</style>
