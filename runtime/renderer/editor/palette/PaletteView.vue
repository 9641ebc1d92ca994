<script setup lang="ts">
import { onUnmounted, watch } from 'vue';
import { t } from '../../../base/messages';
import type { Slot } from '../../../palette/theme';
import { ask } from '../bridge';
import { definition, keysOf } from '../forms/schema';
import Segmented from '../ui/Segmented.vue';
import type { PaletteScope } from './changes';
import ColorRow from './ColorRow.vue';
import ContrastTable from './ContrastTable.vue';
import OptionRow from './OptionRow.vue';
import SaveRow from './SaveRow.vue';
import StartFrom from './StartFrom.vue';
import StateStrip from './StateStrip.vue';
import { usePalette } from './store';
import { scopeName } from './labels';

const palette = usePalette();
const slots = keysOf(definition('slots')) as Slot[];

// The preview shows the scheme that is being coloured.
watch(
  () => palette.scope,
  (scope) => ask('previewScheme', { scheme: scope === 'dark' || scope === 'light' ? scope : undefined }),
  { immediate: true },
);
onUnmounted(() => ask('previewScheme', { scheme: undefined }));
</script>

<template>
  <div class="palette">
    <StateStrip />
    <div class="ed-page">
      <StartFrom />

      <div class="line heading">
        <h2 class="ed-heading grow">{{ t('Colours') }}</h2>
        <Segmented
          :label="t('Colours for')"
          :choices="palette.scopes.map((value) => ({ value, label: scopeName(value) }))"
          :value="palette.scope"
          @choose="palette.chosen = $event as PaletteScope"
        />
      </div>
      <p class="ed-note">
        {{ t('A greyed colour comes from the palette above, or is worked out to be readable.') }}
      </p>
      <div :key="palette.scope" class="ed-group ed-rows">
        <ColorRow v-for="name in slots" :key="name" :name="name" />
      </div>

      <h2 class="ed-heading">{{ t('Type, shape and motion') }}</h2>
      <div class="ed-group ed-rows">
        <OptionRow name="font" />
        <OptionRow name="cornerRadius" />
        <OptionRow name="motion" />
      </div>

      <h2 class="ed-heading">{{ t('Contrast') }}</h2>
      <p class="ed-note">
        {{
          t(
            'Each colour where it is hardest to read: on the surface, a card, a button, a selection or a menu, under the pointer, and over any desktop.',
          )
        }}
      </p>
      <ContrastTable />

      <h2 class="ed-heading">{{ t('Share') }}</h2>
      <div class="ed-group ed-rows">
        <OptionRow name="name" />
        <OptionRow name="author" />
        <SaveRow as="file" />
        <SaveRow as="picture" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.heading {
  margin-block: 12px -4px;
}

/* What takes the focus must not come to rest under the strip of states. */
.ed-page :deep(:is(button, input)) {
  scroll-margin-top: 112px;
}
</style>
