<script setup lang="ts">
import { Ban, CircleArrowDown, CircleArrowRight } from 'lucide';
import { computed } from 'vue';
import { t } from '../base/messages';
import type { DragState } from '../protocol/view-state';
import Icon from '../widget-api/view/Icon.vue';
import { useViewState } from '../widget-api/view/state';

const { drag } = defineProps<{ drag: DragState }>();
const { view } = useViewState();
/** A handler has no place in the notch to light up, so this line does. */
const isTarget = computed(() => drag.taken && !drag.shelved && !drag.zone);
const icon = computed(() => (isTarget.value ? CircleArrowRight : drag.taken ? CircleArrowDown : Ban));
</script>

<template>
  <div class="drag line" :class="{ target: isTarget }" role="status">
    <Icon :class="{ accent: drag.taken }" :icon="icon" :size="14" />
    <p>{{ drag.text }}</p>
    <span v-if="drag.offersAlt" class="caption">{{
      t('Hold {key} to shelve', { key: view.mac ? '⌥' : 'Alt' })
    }}</span>
  </div>
</template>

<style scoped>
.drag {
  justify-content: center;
  min-height: 32px;
  padding: 8px 16px;
  border-radius: var(--cardRadius);
  font-size: 12px;
  font-weight: 500;
  transition: background 150ms;
}

p {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.target {
  background: color-mix(in srgb, var(--accentTint) 12%, transparent);
  box-shadow: inset 0 0 0 1px var(--accent);
}

.caption {
  flex: none;
  margin-left: auto;
}
</style>
