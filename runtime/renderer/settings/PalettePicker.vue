<script setup lang="ts">
import { computed, onMounted, ref, watch } from 'vue';
import { t } from '../../base/messages';
import type { PaletteChoice } from '../../protocol/view-state';
import { searchPalettes } from './palette-search';
import PaletteOption from './PaletteOption.vue';
import SearchField from './SearchField.vue';
import SettingRow from './SettingRow.vue';
import { settingTitle } from './titles';
import { usePreview } from './usePreview';

/** Up to this many palettes are all in view, so the Tab key need not stop at the search field. */
const FEW = 12;

const { palettes, value, loading } = defineProps<{
  palettes: PaletteChoice[];
  value: string;
  overridden: boolean;
  loading: boolean;
}>();
const emit = defineEmits<{ choose: [id: string]; reset: [] }>();

const typed = ref('');
const list = ref<HTMLElement>();
const search = ref<{ focus(): void }>();
const preview = usePreview();

const found = computed(() => searchPalettes(palettes, typed.value));
const tabStop = computed(() => found.value.find(({ id }) => id === value) ?? found.value[0]);
const options = (): HTMLElement[] => [...(list.value?.querySelectorAll('button') ?? [])];

function choose(option?: HTMLElement): void {
  option?.focus();
  option?.click();
}

function onListKey(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey } = event;
  if (/^(\S|Backspace)$/u.test(key) && !ctrlKey && !metaKey) return search.value?.focus();

  const all = options();
  const columns = all.filter(({ offsetTop }) => offsetTop === all[0]?.offsetTop).length;
  const at = all.indexOf(target as HTMLElement);
  const moves = { ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - columns, ArrowDown: at + columns };
  const next = { ...moves, Home: 0, End: all.length - 1 }[key];
  if (next === undefined) return;

  event.preventDefault();
  choose(all[next]);
}

function onSearchKey(event: KeyboardEvent): void {
  if (event.isComposing || !['Enter', 'ArrowDown'].includes(event.key)) return;

  event.preventDefault();
  if (event.key === 'Enter' && typed.value) choose(options()[0]);
  else
    options()
      .find(({ tabIndex }) => !tabIndex)
      ?.focus();
}

function onKey(event: KeyboardEvent): void {
  // What the keys choose must show, though the pointer rests on another.
  preview();
  if (event.key !== 'Escape' || event.isComposing || !typed.value) return;

  event.preventDefault();
  typed.value = '';
}

function showChosen(): void {
  const chosen = typed.value ? undefined : options().find(({ tabIndex }) => !tabIndex);
  if (list.value) list.value.scrollTop = chosen ? chosen.offsetTop - list.value.clientHeight / 2 + 16 : 0;
}

onMounted(showChosen);
watch([typed, () => loading], showChosen, { flush: 'post' });
</script>

<template>
  <div @keydown="onKey">
    <SettingRow :label="settingTitle('palette')" :overridden="overridden" @reset="emit('reset')">
      <SearchField
        ref="search"
        v-model="typed"
        :label="t('Search palettes')"
        :placeholder="
          loading || palettes.length <= FEW
            ? t('Search')
            : t('Search {count, plural, one {{count} palette} other {{count} palettes}}', {
                count: palettes.length - 1,
              })
        "
        :tabindex="palettes.length > FEW || typed ? 0 : -1"
        @keydown="onSearchKey"
      />
    </SettingRow>
    <div ref="list" class="list" :class="{ long: palettes.length > FEW }" :aria-busy="loading">
      <div
        v-if="found.length"
        class="options"
        role="radiogroup"
        :aria-label="settingTitle('palette')"
        @keydown="onListKey"
        @pointerleave="preview()"
      >
        <PaletteOption
          v-for="choice in found"
          :key="choice.id"
          :choice="choice"
          :chosen="choice.id === value"
          :tabindex="choice === tabStop ? 0 : -1"
          @pointermove="preview(choice.id)"
          @click="emit('choose', choice.id)"
        />
      </div>
      <p v-else class="caption none" role="status">
        {{ loading ? t('Reading palettes…') : t('No palette has that name.') }}
      </p>
    </div>
  </div>
</template>

<style scoped>
/* Its height does not depend on what is found, so that the notch holds still while someone types. */
.list {
  position: relative;
  overflow: hidden auto;
  height: 128px;
  margin: 0 -8px 4px -6px;
}

/* The half row says that there is more. */
.long {
  height: 176px;
  scrollbar-gutter: stable;
}

.options {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(144px, 50%), 1fr));
  padding-right: 4px;
}

.none {
  display: grid;
  place-items: center;
  height: 100%;
}
</style>
