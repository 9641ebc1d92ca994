<script setup lang="ts">
import { ChevronsUpDown } from 'lucide';
import { computed } from 'vue';
import { t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import type { Choice } from './choice';
import MenuButton from './MenuButton.vue';

const {
  choices,
  value,
  placeholder = '',
} = defineProps<{
  label: string;
  choices: Choice[];
  value: string;
  placeholder?: string;
  /** The edge of the button that the menu lines up with. */
  align?: 'start' | 'end';
}>();
const emit = defineEmits<{ choose: [value: string] }>();
const shown = computed(() => choices.find((choice) => choice.value === value)?.label || value || placeholder);
</script>

<template>
  <span class="choose">
    <MenuButton
      class="ed-button"
      v-bind="{ label, choices, value, align }"
      :aria-label="t('{label}: {value}', { label, value: shown })"
      @choose="emit('choose', $event)"
    >
      <span class="clip" dir="auto">{{ shown }}</span>
      <Icon class="quiet" :icon="ChevronsUpDown" :size="12" />
    </MenuButton>
  </span>
</template>

<style scoped>
.choose {
  display: inline-flex;
  flex: none;
  max-width: 100%;
}

.choose > :deep(.ed-button) {
  flex: 0 1 auto;
  padding-right: 6px;
}
</style>
