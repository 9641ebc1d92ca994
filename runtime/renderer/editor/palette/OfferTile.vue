<script setup lang="ts">
import { RadioGroupItem } from 'reka-ui';
import type { Theme } from '../../../palette/theme';
import { backgroundOf } from '../../look';

/** A palette to start from: its dark scheme beside its light one. */
defineProps<{ value: string; name: string; themes: Theme[] }>();
</script>

<template>
  <RadioGroupItem class="offer" :value="value" :title="name">
    <span class="halves">
      <span
        v-for="{ scheme, colors, gradient } in themes"
        :key="scheme"
        class="half"
        :style="{ background: backgroundOf(colors.surface, gradient) }"
      >
        <i :style="{ background: colors.primaryLabel }" />
        <i :style="{ background: colors.accent }" />
      </span>
    </span>
    <span class="ed-note clip" dir="auto">{{ name }}</span>
  </RadioGroupItem>
</template>

<style scoped>
.offer {
  display: grid;
  gap: 5px;
  border-radius: 8px;
  outline-offset: 4px;
  text-align: center;
}

.halves {
  display: flex;
  overflow: hidden;
  height: 34px;
  border-radius: 8px;
  box-shadow: var(--edge);
}

.half {
  display: grid;
  flex: 1;
  align-content: center;
  gap: 4px;
  padding-inline: 8px;
}

i {
  height: 4px;
  border-radius: 2px;
}

i + i {
  width: 60%;
}

[aria-checked='true'] > .halves {
  box-shadow:
    var(--edge),
    0 0 0 2px var(--group),
    0 0 0 4px var(--accent);
}

:is(.offer:hover, [aria-checked='true']) > .ed-note {
  color: var(--primaryLabel);
}
</style>
