<script setup lang="ts">
import { ClockAlert } from 'lucide';
import type { Staleness } from '../protocol/view-state';
import Icon from '../widget-api/view/Icon.vue';
import { useStaleness } from './staleness';

/** `place` names where the value is, if it has no mark in the open notch. */
const { of, place } = defineProps<{ of: Staleness; place?: string }>();
const { explanation } = useStaleness(() => of);
</script>

<template>
  <div class="stale-line line">
    <Icon class="warning" :icon="ClockAlert" :size="14" />
    <p class="grow">{{ place ? `${place} · ${explanation}` : explanation }}</p>
  </div>
</template>

<style scoped>
.stale-line {
  min-height: 24px;
  padding: 4px 16px;
  color: var(--secondaryLabel);
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
