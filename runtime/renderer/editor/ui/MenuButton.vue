<script setup lang="ts">
import { useInfiniteScroll } from '@vueuse/core';
import { Check } from 'lucide';
import {
  DropdownMenuContent,
  DropdownMenuFilter,
  DropdownMenuItem,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import { computed, ref } from 'vue';
import { t } from '../../../base/messages';
import { fold } from '../../../base/suggest';
import Icon from '../../../widget-api/view/Icon.vue';
import type { Choice } from './choice';
import { popoverProps } from './popover';
import Prose from './Prose.vue';

const SEARCH_FROM = 12;
/** Drawing all 430 time zones at once took 400 ms, so more entries are drawn as the list is scrolled. */
const PAGE_SIZE = 40;

defineOptions({ inheritAttrs: false });
/** With a `value`, the menu is a choice among values; without, a list of things to do. Attributes go to the button. */
const { choices, value, align } = defineProps<{
  label: string;
  choices: Choice[];
  value?: string;
  align?: 'start' | 'end';
}>();
const emit = defineEmits<{ choose: [value: string] }>();
const open = ref(false);
const panel = computed(() => popoverProps(open, align));
const menu = ref<HTMLElement>();
const query = ref('');
const shown = computed(() => choices.filter(({ label }) => fold(label).includes(fold(query.value))));
const list = ref<HTMLElement>();
const limit = ref(PAGE_SIZE);
useInfiniteScroll(list, () => void (limit.value += PAGE_SIZE), {
  distance: 200,
  canLoadMore: () => limit.value < shown.value.length,
});

const find = (selector: string): HTMLElement | null | undefined => menu.value?.querySelector(selector);

function focusFirst(event: Event): void {
  event.preventDefault();
  (find('input') ?? find('[aria-checked="true"]') ?? find('.ed-item'))?.focus();
}

/** The search box itself takes only an entry that the arrow keys or the pointer have highlighted. */
function chooseFirst({ isComposing }: KeyboardEvent): void {
  if (!isComposing && !find('[data-highlighted]')) find('.ed-item')?.click();
}
</script>

<template>
  <DropdownMenuRoot v-model:open="open" :modal="false" @update:open="query = ''">
    <DropdownMenuTrigger v-bind="$attrs"><slot /></DropdownMenuTrigger>
    <!-- A menu may not hold a search box, so the menu role is on the list within. -->
    <DropdownMenuContent v-bind="panel" as-child loop @open-auto-focus="focusFirst">
      <div role="dialog" :aria-orientation="undefined">
        <div ref="menu" class="menu">
          <DropdownMenuFilter
            v-if="choices.length >= SEARCH_FROM"
            v-model="query"
            class="ed-input"
            type="search"
            :aria-label="t('Search')"
            :placeholder="t('Search')"
            @keydown.enter="chooseFirst"
          />
          <div v-if="shown.length" ref="list" class="items" role="menu" :aria-label="label">
            <DropdownMenuItem
              v-for="choice in shown.slice(0, limit)"
              :key="choice.value"
              class="ed-item"
              :role="value === undefined ? 'menuitem' : 'menuitemradio'"
              :aria-checked="value === undefined ? undefined : choice.value === value"
              @select="emit('choose', choice.value)"
            >
              <Icon v-if="choice.icon" :icon="choice.icon" />
              <span class="words">
                <span class="clip" dir="auto">{{ choice.label }}</span>
                <Prose v-if="choice.detail" class="ed-note clip" :text="choice.detail" />
              </span>
              <Icon v-if="choice.value === value" :icon="Check" :size="14" />
            </DropdownMenuItem>
          </div>
          <p v-else class="ed-note none">{{ t('Nothing matches.') }}</p>
        </div>
      </div></DropdownMenuContent
    >
  </DropdownMenuRoot>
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

.ed-item:focus-visible,
.ed-input:focus-visible ~ .items > [data-highlighted] {
  outline: none;
  background: var(--accent);
  color: var(--onAccent);
  --secondaryLabel: var(--onAccent);
}

.none {
  padding: 8px;
}
</style>
