<script setup lang="ts">
import { TriangleAlert } from 'lucide';
import { computed } from 'vue';
import { BACKGROUND_NAMES, fails } from '../../../palette/audit';
import type { Slot } from '../../../palette/theme';
import Icon from '../../../widget-api/view/Icon.vue';
import { failuresOf, fixEdits } from './changes';
import { usePalette } from './store';
import { ratioText, slotName, stateName } from './words';

/** Says where a slot is at its faintest, in any scope, and offers the nearest colour that passes. */
const { name } = defineProps<{ name: Slot }>();
const palette = usePalette();
const worst = computed(() => failuresOf(palette.states, name)[0]);
const fixes = computed(() => fixEdits(palette.open, palette.states, name));
const isHopeless = computed(
  () =>
    name === 'surface' &&
    palette.states.some(({ measures }) => measures.some((measure) => fails(measure) && !measure.fix)),
);
</script>

<template>
  <div v-if="worst || isHopeless" class="line faint">
    <Icon :icon="TriangleAlert" :size="14" />
    <p v-if="worst" class="grow">
      {{ worst.slot === name ? 'Too faint' : 'Text is too faint' }} on {{ BACKGROUND_NAMES[worst.on] }} ({{
        stateName(worst.in).toLowerCase()
      }}): {{ ratioText(worst.ratio) }}:1, and it needs {{ worst.required }}:1.
    </p>
    <p v-else class="grow">
      No text can be read all the way down. Choose colours that are all dark, or all light.
    </p>
    <button
      v-if="worst && fixes.length"
      type="button"
      class="ed-button"
      :aria-label="`Use the nearest that passes for ${slotName(name)}`"
      @click="palette.edit(fixes)"
    >
      <i :style="{ background: worst.fix?.color }" />
      Use the nearest that passes
    </button>
  </div>
</template>

<style scoped>
.faint {
  flex-wrap: wrap;
  gap: 6px;
  padding-bottom: 10px;
  font-size: 11px;
}

.faint > :is(svg, p) {
  color: var(--danger);
}

p {
  flex-basis: 160px;
}

.ed-button {
  height: 24px;
  padding-inline: 6px 8px;
}

i {
  width: 12px;
  height: 12px;
  border-radius: 50%;
  box-shadow: var(--edge);
}
</style>
