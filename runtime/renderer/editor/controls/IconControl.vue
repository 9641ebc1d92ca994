<script setup lang="ts">
import { ChevronsUpDown } from 'lucide';
import { t } from '../../../base/messages';
import { isTemplate } from '../../../base/template-tags';
import Icon from '../../../widget-api/view/Icon.vue';
import NamedIcon from '../ui/NamedIcon.vue';
import PopoverButton from '../ui/PopoverButton.vue';
import type { ControlEvents, ControlProps } from './control';
import IconGrid from './IconGrid.vue';
import TextControl from './TextControl.vue';
import VariableButton from './VariableButton.vue';

defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const fromValue = (expression: string): void => emit('change', `{{ ${expression} }}`);
</script>

<template>
  <TextControl v-if="isTemplate(String(value))" v-bind="$props" @change="emit('change', $event)" />
  <span v-else class="icon">
    <PopoverButton
      class="ed-button"
      :label="t('Icons')"
      :aria-label="t('{label}: {value}', { label, value: String(value || t('None')) })"
    >
      <template #button>
        <NamedIcon v-if="value" :name="String(value)" />
        <span class="clip">{{ value || t('None') }}</span>
        <Icon class="quiet" :icon="ChevronsUpDown" :size="12" />
      </template>
      <template #default="{ close }">
        <IconGrid :value="String(value ?? '')" @choose="(close(), emit('change', $event))" />
      </template>
    </PopoverButton>
    <VariableButton v-if="option['x-template']" :label="label" :path="path" @pick="fromValue" />
  </span>
</template>

<style scoped>
.icon {
  display: flex;
  gap: 4px;
}
</style>
