<script setup lang="ts">
import { TriangleAlert } from 'lucide';
import { computed } from 'vue';
import { t } from '../../../base/messages';
import { BACKGROUND_NAMES, fails } from '../../../palette/audit';
import type { Slot } from '../../../palette/theme';
import Icon from '../../../widget-api/view/Icon.vue';
import { failuresOf, fixEdits } from './changes';
import { usePalette } from './store';
import { ratioText, slotName } from './labels';

/** Says where a slot is at its faintest, in any scope, and offers the nearest colour that passes. */
const { name } = defineProps<{ name: Slot }>();
const palette = usePalette();
const worst = computed(() => failuresOf(palette.states, name)[0]);
const fixes = computed(() => fixEdits(palette.open, palette.states, name));
const hasNoFix = computed(
  () =>
    name === 'surface' &&
    palette.states.some(({ measures }) => measures.some((measure) => fails(measure) && !measure.fix)),
);

const text = computed(() => {
  if (!worst.value)
    return t('No text can be read all the way down. Choose colours that are all dark, or all light.');

  const {
    slot,
    on,
    in: { scheme, surface },
    ratio,
    required,
  } = worst.value;
  const state = t(
    '{scheme, select, dark {dark} other {light}}, {surface, select, solid {solid} translucent {translucent} other {reduced transparency}}',
    { scheme, surface },
  );
  const values = { background: BACKGROUND_NAMES[on], state, ratio: ratioText(ratio), required };
  return slot === name
    ? t('Too faint on {background} ({state}): {ratio}:1, and it needs {required}:1.', values)
    : t('Text is too faint on {background} ({state}): {ratio}:1, and it needs {required}:1.', values);
});
</script>

<template>
  <div v-if="worst || hasNoFix" class="line faint">
    <Icon :icon="TriangleAlert" :size="14" />
    <p class="grow">{{ text }}</p>
    <button
      v-if="worst && fixes.length"
      type="button"
      class="ed-button"
      :aria-label="t('Use the nearest that passes for {name}', { name: slotName(name) })"
      @click="palette.edit(fixes)"
    >
      <i :style="{ background: worst.fix?.color }" />
      {{ t('Use the nearest that passes') }}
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
