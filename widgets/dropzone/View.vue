<script setup lang="ts">
import { computed } from 'vue';
import { Icon, t, useSurroundings, type ViewOptions } from '../../runtime/widget-api/view';

const { id } = defineProps<{ id: string; options: ViewOptions<'dropzone'> }>();
const view = useSurroundings();
const state = computed(() => (view.drag?.zone !== id ? 'idle' : view.drag.taken ? 'over' : 'refusing'));
</script>

<template>
  <div
    class="zone"
    role="group"
    :aria-label="t('Drop zone: {label}', { label: options.label })"
    :data-zone="id"
    :data-state="state"
  >
    <Icon v-if="options.icon" :icon="options.icon" :size="20" />
    <span dir="auto">{{ options.label }}</span>
  </div>
</template>

<style scoped>
.zone {
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 8px;
  min-height: 72px;
  padding: 8px;
  border: 1px dashed var(--quaternaryLabel);
  border-radius: var(--cardRadius);
  color: var(--secondaryLabel);
  font-size: 12px;
  font-weight: 500;
  text-align: center;
  overflow-wrap: anywhere;
  transition: background 150ms;
}

.zone > svg {
  color: var(--accent);
}

[data-state='over'] {
  border: 1px solid var(--accent);
  background: color-mix(in srgb, var(--accentTint) 16%, transparent);
  color: var(--primaryLabel);
}

[data-state='refusing'] {
  opacity: 0.4;
}
</style>
