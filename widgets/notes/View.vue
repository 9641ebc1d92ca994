<script setup lang="ts">
import { ref, watch } from 'vue';
import { t, useHold, type Act, type ViewOptions } from '../../runtime/widget-api/view';

const { state, act } = defineProps<{
  options: ViewOptions<'notes'>;
  state: string;
  act: Act;
}>();
const text = ref(state);
const focused = ref(false);
useHold(() => focused.value);

// While typing, what comes back from the host is older than what is in the field.
watch(
  () => state,
  (stored) => focused.value || (text.value = stored),
);
</script>

<template>
  <label class="card notes">
    <span v-if="options.label" class="caption clip" dir="auto">{{ options.label }}</span>
    <textarea
      v-model="text"
      dir="auto"
      :rows="options.lines"
      :aria-label="options.label || t('Notes')"
      :placeholder="options.placeholder"
      @input="act('save', ($event.target as HTMLTextAreaElement).value)"
      @focus="focused = true"
      @blur="focused = false"
    />
  </label>
</template>

<style scoped>
.notes:focus-within {
  box-shadow: inset 0 0 0 1px var(--accent);
}

textarea {
  flex: 1 1 auto;
  outline: none;
  caret-color: var(--accent);
  line-height: 18px;
  resize: none;
}

textarea::placeholder {
  color: var(--tertiaryLabel);
}
</style>
