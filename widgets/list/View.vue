<script setup lang="ts">
import { List, Loader } from 'lucide';
import { Empty, Icon, t, type Act, type ViewOptions } from '../../runtime/widget-api/view';
import type { ListState } from './host';

defineProps<{
  options: ViewOptions<'list'>;
  state: ListState;
  compact?: boolean;
  loading?: boolean;
  act: Act;
}>();
</script>

<template>
  <div v-if="compact" class="mini" :title="options.label">
    <Icon class="accent" :icon="state.icon || List" :size="14" />
    {{ loading ? '–' : state.total }}
  </div>
  <div v-else class="card list">
    <span v-if="options.label" class="caption clip" dir="auto">{{ options.label }}</span>
    <ul v-if="state.rows.length">
      <li v-for="(row, at) in state.rows" :key="at">
        <component
          :is="row.linked ? 'button' : 'div'"
          class="entry line"
          @click="row.linked && act('open', at)"
        >
          <Icon v-if="state.rows.some(({ icon }) => icon)" class="accent" :icon="row.icon" :size="14" />
          <span class="clip grow" dir="auto">{{ row.text }}</span>
          <span v-if="row.detail" class="caption clip detail" dir="auto">{{ row.detail }}</span>
        </component>
      </li>
    </ul>
    <Empty
      v-else
      :icon="loading ? Loader : state.icon || List"
      :text="loading ? t('Loading…') : options.empty"
    />
  </div>
</template>

<style scoped>
.list {
  justify-content: start;
  padding-bottom: 8px;
}

ul {
  margin-inline: -8px;
}

ul:first-child {
  margin-top: -4px;
}

.entry {
  width: 100%;
  height: 24px;
  padding-inline: 8px;
  border-radius: calc(8px * var(--roundness));
}

button:hover {
  background: var(--subtleFill);
}

.detail {
  max-width: 40%;
}
</style>
