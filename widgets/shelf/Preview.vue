<script setup lang="ts">
import { X } from 'lucide';
import { shallowRef, watch } from 'vue';
import { IconButton, previewOf, t, type Chip, type ItemPreview } from '../../runtime/widget-api/view';
import { titleOf } from './chip';
import FileIcon from './FileIcon.vue';
import { useFacts } from './useFacts';

const { chip } = defineProps<{ chip: Chip; height: number }>();
defineEmits<{ close: [] }>();
const facts = useFacts(() => chip);
const shown = shallowRef<{ chip: Chip; preview?: ItemPreview }>();
let loading = false;

/** One at a time, so that a held arrow key asks for the item where it stops and not for each on the way. */
async function load(): Promise<void> {
  if (loading) return;

  loading = true;
  const asked = chip;
  const preview = await previewOf(asked.id);
  loading = false;
  if (asked === chip) shown.value = { chip: asked, preview };
  else await load();
}

watch(() => chip, load, { immediate: true });
</script>

<template>
  <section
    class="preview"
    :aria-label="t('Preview')"
    :aria-busy="shown?.chip !== chip"
    :style="{ height: `${height}px` }"
  >
    <div :key="shown?.chip.id" class="stage" :class="{ old: shown?.chip !== chip }">
      <img
        v-if="shown?.preview?.type === 'picture'"
        :src="shown.preview.address"
        :alt="titleOf(shown.chip)"
      />
      <div
        v-else-if="shown?.preview?.type === 'text'"
        class="text"
        role="document"
        tabindex="0"
        :aria-label="titleOf(shown.chip)"
      >
        <pre>{{ shown.preview.text }}</pre>
        <p v-if="shown.preview.cut" class="caption">{{ t('Open it to see the rest.') }}</p>
      </div>
      <div v-else class="none">
        <FileIcon :chip="shown?.chip ?? chip" />
        <p class="caption">{{ shown?.preview?.type === 'none' ? shown.preview.reason : '\u00a0' }}</p>
      </div>
    </div>
    <div class="line foot">
      <div class="grow" aria-live="polite">
        <p class="title clip">
          <bdi>{{ titleOf(chip) }}</bdi>
        </p>
        <p class="caption clip">{{ facts ?? '\u00a0' }}</p>
      </div>
      <IconButton :icon="X" :label="t('Close the preview')" :title="undefined" @click="$emit('close')" />
    </div>
  </section>
</template>

<style scoped>
.preview {
  display: grid;
  grid-template-rows: minmax(0, 1fr) auto;
  gap: 8px;
  padding: 8px 0 4px;
  border-top: 1px solid var(--subtleStroke);
}

.stage {
  display: flex;
  align-items: center;
  justify-content: center;
}

/* The last item stays for a moment, so that stepping through quick ones does not flicker. */
.old {
  opacity: 0.3;
  transition: opacity 150ms 150ms;
}

img {
  max-width: 100%;
  max-height: 100%;
  border-radius: 8px;
  box-shadow: 0 0 0 1px var(--subtleStroke);
}

.text {
  flex: 1;
  overflow: hidden auto;
  height: 100%;
  padding: 4px 8px;
  border-radius: 8px;
}

pre {
  font:
    11px/16px ui-monospace,
    Menlo,
    Consolas,
    monospace;
  overflow-wrap: anywhere;
  tab-size: 4;
  unicode-bidi: plaintext;
  white-space: pre-wrap;
}

.none {
  display: grid;
  justify-items: center;
  gap: 12px;
  text-align: center;
}

.foot {
  padding-left: 8px;
}

.title {
  font-size: 12px;
  font-weight: 600;
}
</style>
