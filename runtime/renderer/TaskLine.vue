<script setup lang="ts">
import { CircleCheck, Loader, TriangleAlert, X } from 'lucide';
import { message, t } from '../base/messages';
import type { Task } from '../protocol/view-state';
import Bar from '../widget-api/view/Bar.vue';
import { send } from '../widget-api/view/bridge';
import Icon from '../widget-api/view/Icon.vue';
import IconButton from '../widget-api/view/IconButton.vue';

const ICONS = { working: Loader, done: CircleCheck, trouble: TriangleAlert };
const COLORS = { working: 'accent', done: 'success', trouble: 'danger' };
const OFFERS = { Cancel: message('Cancel'), Undo: message('Undo') };

defineProps<{ task: Task }>();
</script>

<template>
  <div class="task line" :role="task.tone === 'trouble' ? 'alert' : 'status'" :data-tone="task.tone">
    <Icon :class="COLORS[task.tone]" :icon="ICONS[task.tone]" :size="14" />
    <p class="grow" :class="{ clip: task.tone === 'working' }" :title="task.text">{{ task.text }}</p>
    <Bar
      v-if="task.tone === 'working'"
      :fraction="task.fraction ?? 0"
      :label="task.text"
      role="progressbar"
    />
    <button v-if="task.offer" class="text-button filled" @click="send('task', { id: task.id, act: true })">
      {{ t(OFFERS[task.offer]) }}
    </button>
    <IconButton
      v-if="task.tone !== 'working'"
      :icon="X"
      :label="t('Dismiss')"
      @click="send('task', { id: task.id, act: false })"
    />
  </div>
</template>

<style scoped>
.task {
  padding-inline: 16px 8px;
  font-size: 12px;
}

p:not(.clip) {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 4;
}

.bar {
  width: 96px;
}
</style>
