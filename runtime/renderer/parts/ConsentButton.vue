<script setup lang="ts">
import { useTimeout } from '@vueuse/core';

// One question often takes the place of another, with its yes where the pointer already is.
// A click that was meant for what was there before must not answer it.

const SEEN_AFTER_MS = 500;

const emit = defineEmits<{ consent: [] }>();

const seen = useTimeout(SEEN_AFTER_MS);

/** `detail` counts the clicks in one place, whatever lay under each. The keyboard gives 0. */
function clicked({ detail }: MouseEvent): void {
  if (detail <= 1) emit('consent');
}
</script>

<template>
  <button class="text-button primary" :class="{ fresh: !seen }" @click="clicked"><slot /></button>
</template>

<style scoped>
.fresh {
  pointer-events: none;
}
</style>
