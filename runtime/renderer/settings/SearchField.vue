<script setup lang="ts">
import { Search, X } from 'lucide';
import { ref } from 'vue';
import { t } from '../../base/messages';
import Icon from '../../widget-api/view/Icon.vue';
import { useHold } from '../../widget-api/view/useHold';

defineProps<{ label: string; placeholder: string; tabindex: number }>();
const text = defineModel<string>({ required: true });
const input = ref<HTMLInputElement>();

const focused = ref(false);
useHold(() => focused.value);

defineExpose({ focus: () => input.value?.focus() });
</script>

<template>
  <label class="search line control">
    <Icon :icon="Search" :size="12" />
    <input
      ref="input"
      v-model="text"
      class="grow"
      role="searchbox"
      dir="auto"
      :aria-label="label"
      :placeholder="placeholder"
      :tabindex="tabindex"
      @focus="focused = true"
      @blur="focused = false"
    />
    <button
      v-if="text"
      class="clear"
      :aria-label="t('Clear')"
      tabindex="-1"
      @mousedown.prevent
      @click="text = ''"
    >
      <Icon :icon="X" :size="12" />
    </button>
  </label>
</template>

<style scoped>
.search {
  gap: 6px;
  height: 24px;
  padding-inline: 10px 6px;
  border-radius: calc(12px * var(--roundness));
  box-shadow: inset 0 0 0 1px var(--subtleStroke);
  color: var(--secondaryLabel);
  font-size: 12px;
}

.search:focus-within {
  box-shadow: inset 0 0 0 1px var(--accent);
}

input {
  outline: none;
  color: var(--primaryLabel);
  caret-color: var(--accent);
}

input::placeholder {
  color: var(--secondaryLabel);
}

.clear {
  display: flex;
}
</style>
