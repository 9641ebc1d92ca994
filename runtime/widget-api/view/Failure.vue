<script setup lang="ts">
import { ShieldQuestionMark, TriangleAlert } from 'lucide';
import Icon from './Icon.vue';

defineProps<{ title: string; reason: string; waits?: boolean }>();
</script>

<template>
  <div class="card" :role="waits ? 'status' : 'alert'">
    <div class="line caption">
      <Icon v-if="waits" class="warning" :icon="ShieldQuestionMark" :size="14" />
      <Icon v-else class="danger" :icon="TriangleAlert" :size="14" />
      <span class="clip" dir="auto">{{ title }}</span>
    </div>
    <p class="reason">{{ reason }}</p>
  </div>
</template>

<style scoped>
.reason {
  overflow-wrap: anywhere;
  font-size: 12px;
}

.reason::first-letter {
  text-transform: uppercase;
}
</style>
