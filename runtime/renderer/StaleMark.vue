<script setup lang="ts">
import { ClockAlert } from 'lucide';
import { computed, onUnmounted, ref, watch } from 'vue';
import { t } from '../base/messages';
import Icon from '../widget-api/view/Icon.vue';
import { useViewState } from '../widget-api/view/state';
import { activeMark, useStaleness } from './staleness';

const props = defineProps<{ stale: string; readAt?: number; compact?: boolean }>();
const { view } = useViewState();
const { age, explanation } = useStaleness(() => props);
/** In the pill it needs no explanation, since pointing at it opens the notch, whose foot gives one. */
const inPill = computed(() => props.compact && view.mode !== 'expanded');

const hovered = ref(false);
const focused = ref(false);
function leave(): void {
  if (activeMark.value === props) activeMark.value = undefined;
}
watch([hovered, focused], (states) => {
  if (states.includes(true) && !inPill.value) activeMark.value = props;
  else leave();
});
onUnmounted(leave);
</script>

<template>
  <component
    :is="inPill ? 'span' : 'button'"
    class="stale caption"
    :class="{ compact }"
    @pointerenter="hovered = true"
    @pointerleave="hovered = false"
    @focus="focused = true"
    @blur="focused = false"
  >
    <Icon class="warning" :icon="ClockAlert" :size="compact ? 14 : 12" />
    <span v-if="!compact" class="clip" aria-hidden="true">{{
      age ? t('Out of date · {age}', { age }) : t('Out of date')
    }}</span>
    <span class="unseen">{{ explanation }}</span>
  </component>
</template>

<style scoped>
.stale {
  position: relative;
  display: flex;
  align-items: center;
  justify-self: start;
  gap: 4px;
  max-width: calc(100% - 8px);
  height: 24px;
  margin-inline: 8px 0;
  padding-inline: 8px;
  border-radius: calc(12px * var(--roundness));
  transition: background 150ms;
}

button:hover {
  background: var(--subtleFill);
}

.compact {
  align-self: center;
  max-width: none;
  margin: 0;
  padding-inline: 5px;
}

span.compact {
  padding-right: 0;
}
</style>
