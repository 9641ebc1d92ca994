<script setup lang="ts">
import { CalendarDays } from 'lucide';
import { computed, ref } from 'vue';
import { t } from '../../../base/messages';
import IconButton from '../ui/IconButton.vue';
import type { ControlEvents, ControlProps } from './control';
import TextControl from './TextControl.vue';

const { value } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const calendar = ref<HTMLInputElement>();
const day = computed(() => /^\d{4}-\d\d-\d\d/.exec(String(value))?.[0] ?? '');

/** A time after the day stays. */
function pick(): void {
  const picked = calendar.value?.value;
  if (picked) emit('change', picked + (day.value ? String(value).slice(day.value.length) : ''));
}
</script>

<template>
  <div class="text">
    <TextControl v-bind="$props" @change="emit('change', $event)" />
    <IconButton
      :icon="CalendarDays"
      :label="t('Pick a day for {label}', { label })"
      @click="calendar?.showPicker()"
    />
    <input
      ref="calendar"
      class="unseen"
      type="date"
      tabindex="-1"
      aria-hidden="true"
      :value="day"
      @change="pick"
    />
  </div>
</template>

<style scoped>
.text {
  position: relative;
  display: flex;
  flex: 1;
  gap: 4px;
}

.unseen {
  bottom: 0;
}
</style>
