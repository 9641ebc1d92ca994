<script setup lang="ts">
import { computed } from 'vue';
import Icon from '../../../widget-api/view/Icon.vue';
import { drag } from './drag';

const mark = computed(() => drag.value?.landing?.mark);
</script>

<template>
  <div v-if="drag" aria-hidden="true">
    <div
      v-if="mark"
      class="mark"
      :style="{
        left: `${mark.x}px`,
        top: `${mark.y}px`,
        width: `${mark.width}px`,
        height: `${mark.height}px`,
      }"
    />
    <div
      class="ghost line"
      :class="{ 'no-target': !mark }"
      :style="{ left: `${drag.at.x}px`, top: `${drag.at.y}px` }"
    >
      <Icon :icon="drag.icon" />
      {{ drag.title }}
    </div>
  </div>
</template>

<style scoped>
.mark,
.ghost {
  position: fixed;
  z-index: 10;
  pointer-events: none;
}

.mark {
  border-radius: 6px;
  background: color-mix(in srgb, var(--accent) 16%, transparent);
  box-shadow: 0 0 0 1.5px #3d8bff;
}

.ghost {
  height: 28px;
  margin: 10px 0 0 12px;
  padding-inline: 8px 12px;
  border-radius: 7px;
  background: var(--accent);
  box-shadow: var(--lift);
  color: var(--onAccent);
  white-space: nowrap;
}

.no-target {
  background: var(--raised);
  color: var(--primaryLabel);
}
</style>
