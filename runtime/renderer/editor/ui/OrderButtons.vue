<script setup lang="ts">
import { ArrowDown, ArrowUp } from 'lucide';
import { t } from '../../../base/messages';
import IconButton from './IconButton.vue';

defineProps<{ name: string; at: number; count: number }>();
defineEmits<{ move: [to: number] }>();
</script>

<template>
  <template v-if="count > 1">
    <IconButton
      data-up
      :icon="ArrowUp"
      :label="t('Move {name} up', { name })"
      :disabled="!at"
      @click="$emit('move', at - 1)"
    />
    <IconButton
      data-down
      :icon="ArrowDown"
      :label="t('Move {name} down', { name })"
      :disabled="at === count - 1"
      @click="$emit('move', at + 1)"
    />
  </template>
</template>
