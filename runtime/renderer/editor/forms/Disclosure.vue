<script setup lang="ts">
import { ChevronRight } from 'lucide';
import Icon from '../../../widget-api/view/Icon.vue';

/** A heading that opens to show a form. The `tools` slot takes buttons for its right end. */
defineProps<{ title: string; summary?: string }>();
const open = defineModel<boolean>('open', { default: false });
</script>

<template>
  <div class="fold">
    <div class="head">
      <button type="button" class="line grow" :aria-expanded="open" @click="open = !open">
        <Icon class="quiet arrow" :icon="ChevronRight" :size="14" />
        <span class="title clip" dir="auto">{{ title }}</span>
        <span class="summary clip grow" dir="auto">{{ summary }}</span>
      </button>
      <slot name="tools" />
    </div>
    <div v-if="open" class="inside"><slot /></div>
  </div>
</template>

<style scoped>
.head {
  display: flex;
  align-items: center;
  padding-right: 6px;
}

.head > .line {
  gap: 6px;
  height: 38px;
  padding-inline: 10px;
  border-radius: 8px;
}

.title {
  flex: none;
  max-width: 70%;
  font-weight: 500;
}

.summary {
  color: var(--secondaryLabel);
  font-size: 12px;
}

.arrow {
  transition: rotate 120ms;
}

[aria-expanded='true'] > .arrow {
  rotate: 90deg;
}

.inside {
  border-top: 1px solid var(--subtleStroke);
}
</style>
