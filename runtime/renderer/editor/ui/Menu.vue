<script setup lang="ts">
import { Check } from 'lucide';
import { computed, ref } from 'vue';
import { t } from '../../../base/messages';
import { fold } from '../../../base/suggest';
import Icon from '../../../widget-api/view/Icon.vue';
import type { Choice } from './choice';
import { stepMenu } from './menu-keys';
import Prose from './Prose.vue';

const SEARCH_FROM = 12;

/** With a `value`, it is a choice among values; without, a list of things to do. */
const { choices, value } = defineProps<{ label: string; choices: Choice[]; value?: string }>();
const emit = defineEmits<{ choose: [value: string] }>();
const query = ref('');
const shown = computed(() => choices.filter(({ label }) => fold(label).includes(fold(query.value))));
const takeFirst = (): unknown => shown.value[0] && emit('choose', shown.value[0].value);
</script>

<template>
  <div class="menu" @keydown="stepMenu">
    <input
      v-if="choices.length >= SEARCH_FROM"
      v-model="query"
      class="ed-input"
      type="search"
      :aria-label="t('Search')"
      :placeholder="t('Search')"
      @keydown.enter.prevent="takeFirst"
    />
    <div v-if="shown.length" class="items" role="menu" :aria-label="label">
      <button
        v-for="choice in shown"
        :key="choice.value"
        type="button"
        class="ed-item"
        :role="value === undefined ? 'menuitem' : 'menuitemradio'"
        :aria-checked="value === undefined ? undefined : choice.value === value"
        @click="emit('choose', choice.value)"
      >
        <Icon v-if="choice.icon" :icon="choice.icon" />
        <span class="words">
          <span class="clip" dir="auto">{{ choice.label }}</span>
          <Prose v-if="choice.detail" class="ed-note clip" :text="choice.detail" />
        </span>
        <Icon v-if="choice.value === value" :icon="Check" :size="14" />
      </button>
    </div>
    <p v-else class="ed-note none">{{ t('Nothing matches.') }}</p>
  </div>
</template>

<style scoped>
.menu {
  display: grid;
  gap: 4px;
  max-width: 340px;
}

.ed-input {
  width: auto;
  margin: 4px;
}

.items {
  overflow: hidden auto;
  max-height: min(280px, 36vh);
}

.words {
  display: grid;
  flex: 1;
  padding-block: 4px;
}

.ed-item:focus-visible {
  outline: none;
  background: var(--accent);
  color: var(--onAccent);
  --secondaryLabel: var(--onAccent);
}

.none {
  padding: 8px;
}
</style>
