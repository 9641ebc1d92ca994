<script setup lang="ts">
import { PopoverContent, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref } from 'vue';
import { popoverProps } from './popover';

defineOptions({ inheritAttrs: false });
/** A button with a panel that opens beside it. Attributes go to the button; `label` names the panel. */
const { align } = defineProps<{ label: string; align?: 'start' | 'end' }>();
defineSlots<{ button(): unknown; default(props: { close: () => void }): unknown }>();
const open = ref(false);
const panel = computed(() => popoverProps(open, align));
const close = (): void => void (open.value = false);
</script>

<template>
  <PopoverRoot v-model:open="open">
    <PopoverTrigger v-bind="$attrs"><slot name="button" /></PopoverTrigger>
    <PopoverContent v-bind="panel" as-child>
      <div :aria-label="label" :aria-labelledby="undefined"><slot :close="close" /></div>
    </PopoverContent>
  </PopoverRoot>
</template>
