<script setup lang="ts">
import { Check, TriangleAlert } from 'lucide';
import { computed } from 'vue';
import { commaList, t } from '../../../base/messages';
import { fails } from '../../../palette/audit';
import Icon from '../../../widget-api/view/Icon.vue';
import PaletteSample from '../../parts/PaletteSample.vue';
import { usePalette } from './store';
import { scopeName, slotName, stateName } from './labels';

const palette = usePalette();

const tiles = computed(() =>
  palette.shownStates.map((state) => {
    const faint = state.measures.filter(fails).map(({ slot }) => slotName(slot));
    const words = faint.length
      ? t('{state}: too faint: {colours}', { state: stateName(state), colours: commaList(faint) })
      : t('{state}: all readable', { state: stateName(state) });
    const name = scopeName(state.surface === 'solid' ? state.scheme : state.surface);
    return { ...state, name, isFaint: faint.length > 0, words };
  }),
);
</script>

<template>
  <div class="strip" role="group" :aria-label="t('Every state')">
    <div class="schemes">
      <div v-for="scheme in ['dark', 'light']" :key="scheme" class="scheme">
        <div
          v-for="{ surface, theme, name, isFaint, words } in tiles.filter((tile) => tile.scheme === scheme)"
          :key="surface"
          class="state"
          role="img"
          :aria-label="words"
          :title="words"
        >
          <PaletteSample class="drawn" :theme="theme" aria-hidden="true" />
          <p class="ed-note" :class="[surface, { faint: isFaint }]">
            <Icon :icon="isFaint ? TriangleAlert : Check" :size="12" />
            <span class="clip">{{ name }}</span>
          </p>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.strip {
  position: sticky;
  z-index: 1;
  top: 0;
  margin-bottom: -4px;
  border-bottom: 1px solid var(--subtleStroke);
  background: var(--window);
}

.schemes {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  max-width: 720px;
  margin-inline: auto;
  padding: 12px 24px 8px;
  isolation: isolate;
}

.scheme {
  position: relative;
  display: grid;
  flex: 1 1 250px;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 6px;
  padding: 6px 6px 0;
}

/* A desktop, to show through a translucent surface. */
.scheme::before {
  content: '';
  position: absolute;
  z-index: -1;
  inset: 0 0 19px;
  border-radius: 10px;
  background: linear-gradient(120deg, light-dark(#a9bde6, #56668f), light-dark(#d2bde0, #76628f));
}

.drawn {
  overflow: hidden;
  zoom: 0.62;
}

.drawn :deep(.line) {
  gap: 4px;
}

p {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 3px;
  margin-top: 10px;
}

.solid {
  color: var(--primaryLabel);
  font-weight: 600;
}

p > svg {
  flex: none;
  color: var(--success);
}

.faint,
.faint > svg {
  color: var(--danger);
}

@media (height < 680px) {
  .strip {
    position: static;
  }
}
</style>
