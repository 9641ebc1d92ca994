<script setup lang="ts">
import type { IconNode } from 'lucide';
import Icon from '../../../widget-api/view/Icon.vue';

defineProps<{ icon: IconNode; label: string }>();
</script>

<template>
  <button type="button" class="ed-tool" :aria-label="label" :title="label"><Icon :icon="icon" /></button>
</template>
