<script setup lang="ts">
import { Eye, EyeOff, History } from 'lucide';
import { t } from '../../base/messages';
import { send } from '../../widget-api/view/bridge';
import IconButton from '../../widget-api/view/IconButton.vue';
import { useViewState } from '../../widget-api/view/state';

const { view } = useViewState();
</script>

<template>
  <IconButton
    v-if="view.watch"
    :icon="view.watch.paused ? EyeOff : Eye"
    :label="t('Pause watching')"
    :aria-pressed="view.watch.paused"
    @click="send('watch', { command: view.watch.paused ? 'resume' : 'pause' })"
  />
  <IconButton
    v-if="view.watch || view.hasRemovals || (view.hasRules && view.topBar.showsSettings)"
    :icon="History"
    :label="t('History')"
    :aria-pressed="Boolean(view.history)"
    @click="send('history', { show: view.history ? 'close' : 'open' })"
  />
</template>
