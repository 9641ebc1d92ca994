<script setup lang="ts">
import { Image, ImageOff } from 'lucide';
import { ref } from 'vue';
import { Icon, t, usePicture, type Act, type ViewOptions } from '../../runtime/widget-api/view';

const { state, act } = defineProps<{
  options: ViewOptions<'image'>;
  state: { revision?: string; empty?: boolean };
  compact?: boolean;
  act: Act;
}>();
const { picture, busy } = usePicture(
  () => state.revision,
  () => act('picture'),
);
const broken = ref<string>();
</script>

<template>
  <div
    class="image"
    :class="{ compact }"
    :style="{ minHeight: compact ? undefined : `${options.height}px` }"
    :aria-busy="busy"
  >
    <img
      v-if="picture && picture !== broken"
      :src="picture"
      :alt="options.label"
      :style="{ objectFit: options.fit }"
      @error="broken = picture"
    />
    <Icon
      v-else
      class="quiet"
      :icon="picture ? ImageOff : Image"
      :size="compact ? 14 : 20"
      :label="picture ? t('The picture is damaged') : state.empty ? t('No picture') : t('Loading')"
    />
  </div>
</template>

<style scoped>
.image {
  position: relative;
  display: grid;
  place-items: center;
  overflow: hidden;
  border-radius: var(--cardRadius);
  background: var(--subtleFill);
}

.compact {
  width: 20px;
  height: 20px;
  border-radius: calc(6px * var(--roundness));
}

img {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>
