<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../base/messages';
import { placeholderOf } from '../forms/labels';
import type { ControlEvents, ControlProps } from './control';
import TextBox from './TextBox.vue';

/** `derived` is the colour in effect while the option is left out. */
const { value, derived } = defineProps<ControlProps & { derived?: string }>();
const emit = defineEmits<ControlEvents>();
const color = computed(() => String(value ?? derived ?? ''));

/** The system's picker takes only six hex digits, which a canvas makes of any colour. */
const hex = computed(() => {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  if (!canvas) return '#000000';

  canvas.fillStyle = color.value;
  canvas.fillRect(0, 0, 1, 1);
  const channels = [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
});
</script>

<template>
  <div class="line">
    <TextBox
      :text="String(value ?? '')"
      :label="label"
      :invalid="invalid"
      :placeholder="placeholderOf(option)"
      @commit="emit('change', $event.trim() || undefined)"
    />
    <input
      type="color"
      :value="hex"
      :aria-label="t('Pick {label}', { label })"
      :style="{ '--swatch': color || 'transparent' }"
      @change="emit('change', ($event.target as HTMLInputElement).value)"
    />
  </div>
</template>

<style scoped>
.ed-input {
  width: 112px;
  font-family: var(--mono);
  font-size: 12px;
}

[type='color'] {
  flex: none;
  width: 36px;
  height: 26px;
  border-radius: 6px;
  outline-offset: 1px;
  background:
    linear-gradient(var(--swatch), var(--swatch)),
    repeating-conic-gradient(var(--subtleStroke) 0 25%, transparent 0 50%) 0 0 / 10px 10px;
  box-shadow: var(--edge);
}

[type='color']::-webkit-color-swatch-wrapper {
  opacity: 0;
}
</style>
