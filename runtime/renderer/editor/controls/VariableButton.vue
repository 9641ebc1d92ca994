<script setup lang="ts">
import { Braces } from 'lucide';
import type { Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import PopoverButton from '../ui/PopoverButton.vue';
import ValueBrowser from './ValueBrowser.vue';

defineProps<{ label: string; path: Path; lists?: boolean }>();
const emit = defineEmits<{ pick: [expression: string] }>();
</script>

<template>
  <PopoverButton
    class="ed-tool"
    :label="t('Values')"
    :aria-label="t('Insert a value into {label}', { label })"
    :title="t('Insert a value')"
  >
    <template #button><Icon :icon="Braces" /></template>
    <template #default="{ close }">
      <ValueBrowser
        class="browser"
        takes-focus
        :path="path"
        :start="lists ? ['data'] : []"
        :picks="lists ? 'lists' : 'values'"
        @pick="(close(), emit('pick', $event))"
      />
    </template>
  </PopoverButton>
</template>

<style scoped>
.browser {
  width: 340px;
  height: min(300px, 42vh);
}
</style>
