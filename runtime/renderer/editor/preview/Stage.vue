<script setup lang="ts">
import { Moon, Sun } from 'lucide';
import { computed, onMounted, ref, watch, watchEffect } from 'vue';
import { t } from '../../../base/messages';
import { useViewState } from '../../../widget-api/view/state';
import { prepareFont, variablesOf } from '../../look';
import NotchShape from '../../NotchShape.vue';
import { ask, previewBridge } from '../bridge';
import { useEditor } from '../store';
import IconButton from '../ui/IconButton.vue';
import { useFit } from './useFit';
import { usePointing } from './usePointing';

const { view } = useViewState();
const { state } = useEditor();
const frame = ref<HTMLElement>();
const content = ref<HTMLElement>();
const fit = useFit(frame, content);
const pointing = usePointing(frame);
const isReady = computed(() => Boolean(view.layout && view.theme));
const isDark = computed(() => view.theme?.scheme === 'dark');

onMounted(() => previewBridge.send('ready', {}));
watchEffect(() => isReady.value && prepareFont(view.theme.font));
// Previewing the other scheme must not hide a change to the scheme that the manifest sets.
watch(
  () => state.manifest?.appearance.chromePalette,
  () => ask('previewScheme', { scheme: undefined }),
);
</script>

<template>
  <section class="stage" :aria-label="t('Preview')">
    <div
      ref="frame"
      class="frame"
      tabindex="0"
      role="img"
      :aria-label="t('The notch, closed and open')"
      v-on="pointing"
    >
      <div v-if="isReady" class="room" :style="{ width: `${fit.width}px`, height: `${fit.height}px` }">
        <div
          ref="content"
          class="scene still"
          inert
          :style="{ ...variablesOf(view.theme), scale: fit.scale }"
        >
          <NotchShape fixed="pill" />
          <NotchShape fixed="panel" />
        </div>
      </div>
    </div>
    <IconButton
      v-if="isReady"
      class="scheme"
      :icon="isDark ? Sun : Moon"
      :label="isDark ? t('Preview in light') : t('Preview in dark')"
      @click="ask('previewScheme', { scheme: isDark ? 'light' : 'dark' })"
    />
  </section>
</template>

<style scoped>
.stage {
  position: relative;
  flex: none;
  height: clamp(180px, 39vh, 440px);
  border-bottom: 1px solid var(--subtleStroke);
  background: linear-gradient(160deg, light-dark(#c9d6ee, #39435e), light-dark(#e3d9ea, #4a3f58));
}

.frame {
  display: grid;
  place-content: safe center;
  overflow: hidden auto;
  height: 100%;
  padding-block: 15px;
}

.room {
  overflow: clip;
}

.scene {
  display: grid;
  gap: 12px;
  width: max-content;
  color: var(--primaryLabel);
  font-family: var(--font);
  transform-origin: 0 0;
}

/* There is no edge of a screen to keep away from. */
.scene > :deep(.notch) {
  margin-top: 0 !important;
}

.scene :deep(:is([data-selected], [data-hovered]))::after {
  content: '';
  position: absolute;
  z-index: 1;
  inset: 0;
  border: 2px solid #3d8bff;
  border-radius: var(--cardRadius);
}

.scene :deep([data-hovered]:not([data-selected]))::after {
  opacity: 0.45;
}

.scene :deep(:is(.pill, header) :is([data-selected], [data-hovered]))::after {
  inset: -4px -6px;
  border-radius: 8px;
}

.scene :deep(.pill > .side:has([data-selected], [data-hovered])) {
  overflow: visible;
}

/* An empty row or column has no size in the notch. Here it needs one, to be dropped into. */
.scene :deep(.body :is([data-widget='row'], [data-widget='column']):not(:has([data-widget]))) {
  min-height: 48px;
  border: 1px dashed var(--quaternaryLabel);
  border-radius: var(--cardRadius);
}

.scheme {
  position: absolute;
  top: 8px;
  right: 12px;
}
</style>
