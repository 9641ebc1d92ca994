<script setup lang="ts">
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import type { Choice } from './choice';

defineProps<{ label: string; choices: Choice[]; value: string }>();
defineEmits<{ choose: [value: string] }>();
</script>

<template>
  <RadioGroupRoot
    class="segmented"
    :aria-label="label"
    :model-value="value"
    @update:model-value="$emit('choose', String($event))"
  >
    <RadioGroupItem
      v-for="choice in choices"
      :key="choice.value"
      class="clip"
      dir="auto"
      :value="choice.value"
    >
      {{ choice.label }}
    </RadioGroupItem>
  </RadioGroupRoot>
</template>

<style scoped>
.segmented {
  display: flex;
  flex: none;
  padding: 2px;
  border-radius: 7px;
  background: var(--subtleFill);
}

button {
  height: 22px;
  padding-inline: 10px;
  border-radius: 5px;
  color: var(--secondaryLabel);
  font-size: 12px;
  font-weight: 500;
}

button:hover {
  color: var(--primaryLabel);
}

[aria-checked='true'] {
  background: var(--raised);
  box-shadow:
    var(--edge),
    0 1px 1px rgb(0 0 0 / 0.08);
  color: var(--primaryLabel);
}
</style>
