<script setup lang="ts">
import { LayoutGrid } from 'lucide';
import { Empty, t, type Act, type ViewOptions } from '../../runtime/widget-api/view';
import AppTile from './AppTile.vue';
import type { Launcher } from './host';

defineProps<{
  options: ViewOptions<'apps'>;
  state: Launcher[];
  compact?: boolean;
  loading?: boolean;
  act: Act;
}>();
</script>

<template>
  <div :class="compact ? 'mini' : 'card apps'">
    <span v-if="options.label && !compact" class="caption clip label" dir="auto">{{ options.label }}</span>
    <div v-if="state.length" class="tiles" :class="{ named: options.showsNames }">
      <AppTile
        v-for="(app, at) in state"
        :key="at"
        :app="app"
        :ask-icon="() => act('icon', at)"
        :named="options.showsNames && !compact"
        :compact="compact"
        :loading="loading"
        @click.stop="act('launch', at)"
      />
    </div>
    <Empty v-else-if="!compact" :icon="LayoutGrid" :text="t('No apps yet. Name them in the manifest.')" />
  </div>
</template>

<style scoped>
.apps {
  gap: 0;
  padding: 8px;
}

.label {
  margin: 4px 8px 0;
}

.apps .tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(56px, 1fr));
}

.apps .named {
  grid-template-columns: repeat(auto-fill, minmax(76px, 1fr));
}

.mini .tiles {
  display: flex;
  overflow: hidden;
  gap: 2px;
}
</style>
