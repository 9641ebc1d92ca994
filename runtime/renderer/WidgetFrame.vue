<script setup lang="ts">
import { ShieldQuestionMark, TriangleAlert } from 'lucide';
import { computed, onErrorCaptured, ref, watch, type Component } from 'vue';
import { t } from '../base/messages';
import type { WidgetNode } from '../protocol/view-state';
import { send, type Act } from '../widget-api/view/bridge';
import Failure from '../widget-api/view/Failure.vue';
import Icon from '../widget-api/view/Icon.vue';
import HeldBack from './inputs/HeldBack.vue';
import StaleMark from './StaleMark.vue';

type View = Component & { props?: object };
const views = import.meta.glob<View>('../../widgets/*/View.vue', { eager: true, import: 'default' });

const { node, compact } = defineProps<{ node: WidgetNode; compact?: boolean }>();
const view = computed(() => views[`../../widgets/${node.type}/View.vue`]);
const act: Act = (intent, value) => send('widget', { id: node.id, intent, value });

/** A view declares only the props that it uses. */
const viewProps = computed(() => {
  const all = { id: node.id, options: node.options, state: node.state, loading: node.loading, compact, act };
  return Object.fromEntries(Object.entries(all).filter(([name]) => name in (view.value?.props ?? {})));
});

const thrown = ref<string>();
const error = computed(() => thrown.value ?? node.error);
const waits = computed(() => !thrown.value && node.waitsForApproval);
const stale = computed(() => (error.value ? undefined : node.stale));
onErrorCaptured((failure) => {
  thrown.value = failure instanceof Error ? failure.message : String(failure);
  void send('failure', { message: `${node.type}: ${thrown.value}`, shown: false });
  return false;
});
// New options or data deserve another try.
watch(
  () => thrown.value && JSON.stringify([node.options, node.state]),
  (now, before) => now && before && (thrown.value = undefined),
);
</script>

<template>
  <div
    class="widget"
    :class="{ dated: stale, captioned: stale && !compact }"
    :data-widget="node.type"
    :data-id="node.id"
    :aria-busy="Boolean(node.loading)"
    :style="{ '--weight': node.options.weight as number | undefined }"
  >
    <HeldBack v-if="node.needs" :needs="node.needs" :label="String(node.options.label)" :compact="compact" />
    <Icon v-else-if="waits && compact" class="warning" :icon="ShieldQuestionMark" :size="14" :label="error" />
    <Icon v-else-if="error && compact" class="danger" :icon="TriangleAlert" :size="14" :label="error" />
    <Failure
      v-else-if="error"
      :title="String(node.options.label || node.type)"
      :reason="t('{reason}.', { reason: error })"
      :waits="waits"
    />
    <component :is="view" v-else v-bind="viewProps">
      <WidgetFrame v-for="child in node.children" :key="child.id" :node="child" :compact="compact" />
    </component>
    <StaleMark v-if="stale" :stale="stale" :read-at="node.readAt" :compact="compact" />
  </div>
</template>

<style scoped>
.widget {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  --weight: initial;
}

.widget[aria-busy='true'] {
  opacity: 0.55;
}

.dated {
  color: var(--secondaryLabel);
}

.captioned {
  grid-template-rows: 1fr auto;
  grid-auto-flow: row;
}
</style>
