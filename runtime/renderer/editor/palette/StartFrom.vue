<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { RadioGroupRoot } from 'reka-ui';
import { computed, onMounted, ref, shallowRef } from 'vue';
import { commaList, t } from '../../../base/messages';
import { fold } from '../../../base/suggest';
import { resolvePalette } from '../../../palette/resolve';
import type { BasePalette } from '../../../protocol/editor-state';
import { ask } from '../bridge';
import { useEditor } from '../store';
import { startOverEdits } from './changes';
import OfferTile from './OfferTile.vue';
import { usePalette } from './store';

const SEARCH_FROM = 19;

const palette = usePalette();
const { state } = useEditor();
const offers = shallowRef<BasePalette[]>([]);
const query = ref('');
const parents = computed(() => palette.open.whole.extends ?? ['default']);
const chosen = computed(
  () => offers.value.find(({ id }) => fold(id) === fold(parents.value.join(' + ')))?.id ?? '',
);
const resetEdits = computed(() => startOverEdits(palette.open.own));

const tiles = computed(() =>
  offers.value.map((offer) => ({
    id: offer.id,
    name: offer.palette.name || offer.id,
    themes: (['dark', 'light'] as const).map((chromePalette) =>
      resolvePalette(
        offer.palette,
        { chromePalette, surfaceStyle: 'solid' },
        { dark: false, reduceTransparency: false },
      ),
    ),
  })),
);
const shown = computed(() => tiles.value.filter(({ name }) => fold(name).includes(fold(query.value))));

async function choose(id: string): Promise<void> {
  if (id === chosen.value) return;
  await palette.edit([{ op: 'set', path: ['extends'], value: [id] }]);
  palette.point(['extends']);
}

// One may have been installed while the user was elsewhere.
const list = async (): Promise<void> => void (offers.value = await ask('palettes', {}));
onMounted(list);
useEventListener('focus', list);
</script>

<template>
  <div class="line head">
    <h2 class="ed-heading grow">{{ t('Start from') }}</h2>
    <!-- A palette file is nothing but its changes. -->
    <button
      v-if="resetEdits.length && state.kind === 'manifest'"
      type="button"
      class="ed-button"
      @click="palette.edit(resetEdits)"
    >
      {{ t('Remove my changes') }}
    </button>
    <input
      v-if="offers.length >= SEARCH_FROM"
      v-model="query"
      class="ed-input"
      type="search"
      :aria-label="t('Search the palettes')"
      :placeholder="t('Search')"
    />
  </div>
  <div class="ed-group">
    <RadioGroupRoot
      v-if="shown.length"
      class="tiles"
      :aria-label="t('Start from')"
      :model-value="chosen"
      @update:model-value="choose(String($event))"
    >
      <OfferTile v-for="{ id, name, themes } in shown" :key="id" :value="id" :name="name" :themes="themes" />
    </RadioGroupRoot>
    <p v-else class="ed-note tiles">{{ query && t('Nothing matches.') }}</p>
    <p v-if="offers.length && !chosen && parents.length" class="ed-note foot">
      {{ t('It now starts from {palettes}.', { palettes: commaList(parents) }) }}
    </p>
  </div>
</template>

<style scoped>
.head {
  flex-wrap: wrap;
  min-height: 26px;
}

.head > h2 {
  white-space: nowrap;
}

.ed-input {
  width: 160px;
}

.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(76px, 1fr));
  gap: 8px 12px;
  overflow: hidden auto;
  min-height: 136px;
  max-height: 220px;
  padding: 12px 12px 8px;
}

.foot {
  margin-inline: 12px;
  padding-block: 8px;
  border-top: 1px solid var(--subtleStroke);
}
</style>
