<script setup lang="ts">
import { Pencil, ShieldQuestionMark, TriangleAlert } from 'lucide';
import { computed } from 'vue';
import { t } from '../base/messages';
import Icon from '../widget-api/view/Icon.vue';
import { useViewState } from '../widget-api/view/state';
import WidgetFrame from './WidgetFrame.vue';

const { view } = useViewState();
const alert = computed(() => {
  if (view.problems.length)
    return { icon: TriangleAlert, tone: 'danger', label: t('The manifest has a problem') };
  if (view.still) return undefined;
  if (view.approval)
    return { icon: ShieldQuestionMark, tone: 'warning', label: t('Waiting for your approval') };
  return view.welcome ? { icon: Pencil, tone: 'accent', label: t('Open it to make it yours') } : undefined;
});
const bare = computed(() => !view.compact.leading && !view.compact.trailing && !alert.value);
const lone = computed(
  () => !view.layout.notch.width && !(view.compact.leading && (view.compact.trailing || alert.value)),
);
</script>

<template>
  <div
    class="pill"
    :class="{ notched: view.layout.notch.width, lone, bare, fused: view.layout.presentation === 'fused' }"
  >
    <div class="side">
      <WidgetFrame v-if="view.compact.leading" :node="view.compact.leading" compact />
    </div>
    <div class="side trailing">
      <WidgetFrame v-if="view.compact.trailing" :node="view.compact.trailing" compact />
      <Icon v-if="alert" :class="alert.tone" :icon="alert.icon" :size="14" :label="alert.label" />
    </div>
  </div>
</template>

<style scoped>
.pill {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 24px;
  min-width: 112px;
  height: var(--pillHeight);
  padding-inline: 14px;
}

.fused {
  min-width: 176px;
}

.lone {
  justify-content: center;
  gap: 0;
}

/* Equal wings keep the gap centred on the camera. */
.notched {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: calc(var(--notchWidth) + 16px);
}

.notched.bare {
  gap: var(--notchWidth);
  padding: 0;
}

.lone.bare::after {
  content: '';
  width: 32px;
  height: 4px;
  border-radius: 2px;
  background: var(--quaternaryLabel);
}

.side {
  display: flex;
  align-items: center;
  gap: 8px;
  overflow: hidden;
  max-width: v-bind('`${Math.min(160, (view.layout.width - view.layout.notch.width) / 2 - 28)}px`');
}

.trailing {
  justify-content: flex-end;
}
</style>
