<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import Gallery from './Gallery.vue';
import Inspector from './Inspector.vue';
import { useLayout } from './store';

const layout = useLayout();
const root = ref<HTMLElement>();
/** A place has no options of its own, so it shows what can be put there. */
const inspected = computed(() =>
  layout.adding || layout.selected?.kind === 'place' ? undefined : layout.selected,
);

watch(
  () => inspected.value?.key,
  () => root.value?.parentElement?.scrollTo(0, 0),
);

// The focused tile was removed with the gallery, so the focus moves here.
watch(
  () => Boolean(inspected.value),
  () => document.activeElement === document.body && root.value?.focus({ preventScroll: true }),
  { flush: 'post' },
);
</script>

<template>
  <div ref="root" class="layout" tabindex="-1">
    <Inspector v-if="inspected" :branch="inspected" />
    <Gallery v-else />
  </div>
</template>

<style scoped>
.layout {
  outline: none;
}
</style>
