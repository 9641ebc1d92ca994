<script setup lang="ts">
import { Plus } from 'lucide';
import Icon from '../../../widget-api/view/Icon.vue';
import type { Choice } from '../ui/choice';
import MenuButton from '../ui/MenuButton.vue';

defineProps<{ label: string; choices: Choice[] }>();
defineEmits<{ choose: [value: string] }>();
</script>

<template>
  <div>
    <MenuButton
      class="ed-button"
      align="start"
      :label="label"
      :choices="choices"
      @choose="$emit('choose', $event)"
    >
      <Icon :icon="Plus" :size="14" />{{ label }}
    </MenuButton>
  </div>
</template>
