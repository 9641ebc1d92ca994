<script setup lang="ts">
import { computed, onMounted, ref, shallowRef } from 'vue';
import { t } from '../../../base/messages';
import { fold } from '../../../base/suggest';
import type { PartOffer } from '../../../protocol/editor-state';
import { ask } from '../bridge';
import AddPart from '../parts/AddPart.vue';
import { useEditor } from '../store';
import { beginDrag } from './drag';
import { iconOf } from './icons';
import type { DropPosition } from './moves';
import { partOffer, widgetOffers, type GalleryTile } from './offers';
import { useLayout } from './store';
import Tile from './Tile.vue';
import { fitsCompact } from './tree';

const editor = useEditor();
const layout = useLayout();
const query = ref('');
const search = ref<HTMLInputElement>();
const parts = shallowRef<PartOffer[]>([]);
const pending = shallowRef<{ part: PartOffer; target?: DropPosition }>();

onMounted(async () => {
  if (layout.adding) search.value?.focus();
  parts.value = await ask('bundledParts', {});
});

const matches = ({ title, description }: GalleryTile): boolean =>
  fold(title + description).includes(fold(query.value));
const groups = computed(() => {
  const { manifest } = editor.state;
  const widgets = manifest ? widgetOffers(manifest) : [];
  return [
    { title: t('Widgets'), offers: widgets.filter(matches) },
    { title: t('Parts'), offers: parts.value.map(partOffer).filter(matches) },
  ].filter(({ offers }) => offers.length);
});

const hint = computed(() => {
  const { selected } = layout;
  if (!selected) return t('Click to add to Home, or drag it to its place.');
  return selected.holds
    ? t('Click to add to {name}, or drag it to its place.', { name: selected.title })
    : t('Click to add after {name}, or drag it to its place.', { name: selected.title });
});

function add({ value, needs, part }: GalleryTile, target?: DropPosition): void {
  if (part) pending.value = { part, target };
  else void layout.put({ value }, target, needs);
}

async function addFromFile(): Promise<void> {
  const use = await ask('pickPath', { what: 'file' });
  if (!use) return;

  const { part, problem } = await ask('describePart', { use });
  editor.report({ problem });
  pending.value = part && { part };
}

function dragOffer(event: PointerEvent, offer: GalleryTile): void {
  const { value, title, type } = offer;
  const drop = (target: DropPosition): void => add(offer, target);
  beginDrag(event, { payload: { value }, title, icon: iconOf(type), fitsCompact: fitsCompact(value), drop });
}
</script>

<template>
  <div class="ed-page gallery">
    <div class="line">
      <div class="grow">
        <h2 class="ed-title">{{ t('Add a widget') }}</h2>
        <p class="ed-note clip">{{ hint }}</p>
      </div>
      <input
        ref="search"
        v-model="query"
        class="ed-input"
        type="search"
        :aria-label="t('Search widgets')"
        :placeholder="t('Search')"
      />
      <button
        v-if="layout.selected && layout.adding"
        type="button"
        class="ed-button"
        @click="layout.adding = false"
      >
        {{ t('Cancel') }}
      </button>
    </div>
    <section v-for="{ title, offers } in groups" :key="title" class="tiles" :aria-label="title">
      <h3 class="ed-heading">{{ title }}</h3>
      <Tile
        v-for="offer in offers"
        :key="offer.title"
        :offer="offer"
        @pointerdown="dragOffer($event, offer)"
        @click="add(offer)"
      />
    </section>
    <p v-if="!groups.length" class="ed-note none" role="status">{{ t('Nothing matches.') }}</p>
    <div class="own">
      <button type="button" class="ed-button" @click="addFromFile">{{ t('Add a part from a file…') }}</button>
    </div>
    <AddPart v-if="pending" v-bind="pending" @done="pending = undefined" />
  </div>
</template>

<style scoped>
.gallery {
  max-width: 1080px;
}

.ed-input {
  width: 160px;
}

.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(176px, 1fr));
  gap: 10px;
}

.tiles > .ed-heading {
  grid-column: 1 / -1;
  margin: 8px 0 0;
}

.own {
  margin-top: 8px;
}

.gallery > .none {
  margin-top: 32px;
  text-align: center;
}
</style>
