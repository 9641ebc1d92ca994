<template>
  <div class="column"><slot /></div>
</template>

<style scoped>
.column {
  display: flex;
  flex-direction: column;
  gap: 8px;
}

.column > :deep(*) {
  flex-grow: var(--weight, 1);
}
</style>
