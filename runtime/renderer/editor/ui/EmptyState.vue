<script setup lang="ts">
import type { IconNode } from 'lucide';
import Icon from '../../../widget-api/view/Icon.vue';

/** Shown in place of content that is missing. The slot takes a button. */
defineProps<{ icon: IconNode; title: string; text: string }>();
</script>

<template>
  <div class="blank">
    <Icon class="quiet" :icon="icon" :size="28" />
    <h2 class="ed-title">{{ title }}</h2>
    <p>{{ text }}</p>
    <slot />
  </div>
</template>

<style scoped>
.blank {
  display: grid;
  justify-items: center;
  gap: 8px;
  max-width: 400px;
  margin-inline: auto;
  padding: 32px 24px;
  text-align: center;
}

p {
  margin-bottom: 8px;
  color: var(--secondaryLabel);
  line-height: 18px;
}
</style>
