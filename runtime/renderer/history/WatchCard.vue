<script setup lang="ts">
import { Eye, EyeOff } from 'lucide';
import { computed } from 'vue';
import { commaList, t } from '../../base/messages';
import type { WatchState } from '../../protocol/history';
import { send } from '../../widget-api/view/bridge';
import Icon from '../../widget-api/view/Icon.vue';

const { state } = defineProps<{ state: WatchState }>();
const watched = computed(() => state.folders.flatMap(({ folder, trouble }) => (trouble ? [] : folder)));
const troubled = computed(() => state.folders.filter(({ trouble }) => trouble));
</script>

<template>
  <div class="card watch">
    <Icon :class="state.paused ? 'quiet' : 'accent'" :icon="state.paused ? EyeOff : Eye" />
    <div class="grow">
      <h2>{{ state.paused ? t('Paused') : t('Watching') }}</h2>
      <p v-if="watched.length" class="caption">{{ commaList(watched) }}</p>
      <p v-for="{ folder, trouble } in troubled" :key="folder" class="caption warning">
        {{ trouble }}
      </p>
    </div>
    <button class="text-button" @click="send('watch', { command: 'review' })">{{ t('Tidy…') }}</button>
    <button class="text-button filled" @click="send('watch', { command: state.paused ? 'resume' : 'pause' })">
      {{ state.paused ? t('Resume') : t('Pause') }}
    </button>
  </div>
</template>

<style scoped>
.watch {
  flex-direction: row;
  align-items: center;
  gap: 4px;
  padding: 8px 12px 8px 16px;
  overflow-wrap: anywhere;
}

.grow {
  margin-left: 8px;
}

h2 {
  font-weight: 600;
}
</style>
