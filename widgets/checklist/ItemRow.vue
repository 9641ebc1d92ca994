<script setup lang="ts">
import { Check, Minus, X } from 'lucide';
import { Icon, t } from '../../runtime/widget-api/view';
import type { ChecklistItem } from './host';

/** Deeper items would have no room left for their words. */
const DEEPEST = 4;

defineProps<{ item: ChecklistItem; isTabStop: boolean }>();
defineEmits<{ toggle: []; remove: [] }>();
</script>

<template>
  <li class="item" :style="{ '--depth': Math.min(item.depth, DEEPEST) }">
    <button
      class="grow tick"
      :class="{ cancelled: item.cancelled }"
      role="checkbox"
      :aria-label="item.cancelled ? t('{item}, cancelled', { item: item.text }) : undefined"
      :aria-checked="item.done"
      :tabindex="isTabStop ? 0 : -1"
      @click="$emit('toggle')"
    >
      <span class="box">
        <Icon v-if="item.done || item.cancelled" :icon="item.done ? Check : Minus" :size="10" />
      </span>
      <span class="words" dir="auto">{{ item.text }}</span>
    </button>
    <button
      class="icon-button remove"
      tabindex="-1"
      :aria-label="t('Remove {item}', { item: item.text })"
      @pointerdown.stop
      @click="$emit('remove')"
    >
      <Icon :icon="X" :size="14" />
    </button>
  </li>
</template>

<style scoped>
.item {
  position: relative;
  display: flex;
  border-radius: calc(8px * var(--roundness));
}

.item:hover {
  background: var(--subtleFill);
}

.tick {
  display: flex;
  gap: 8px;
  padding: 4px 0 4px calc(8px + 24px * var(--depth));
  border-radius: inherit;
}

.box {
  display: grid;
  flex: none;
  place-items: center;
  width: 16px;
  height: 16px;
  border-radius: calc(8px * var(--roundness));
  box-shadow: inset 0 0 0 1.5px var(--tertiaryLabel);
  color: var(--onAccent);
  transition: background 150ms;
}

.box svg {
  stroke-width: 4;
}

.words {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

[aria-checked='true'] .box {
  background: var(--accent);
  box-shadow: none;
}

.cancelled .box {
  color: var(--secondaryLabel);
}

.cancelled .words,
[aria-checked='true'] .words {
  color: var(--secondaryLabel);
  text-decoration: line-through var(--tertiaryLabel);
}

.item:not(:hover, :has(:focus-visible)) .remove {
  visibility: hidden;
}

.remove:hover {
  background: none;
}

.lifted {
  opacity: 0.4;
}

[data-lands]::after {
  content: '';
  position: absolute;
  inset: 0 8px auto;
  height: 2px;
  border-radius: 1px;
  background: var(--accent);
}

[data-lands='below']::after {
  inset-block: auto 0;
}
</style>
