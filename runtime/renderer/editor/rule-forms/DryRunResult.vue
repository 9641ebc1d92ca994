<script setup lang="ts">
import { CircleAlert, CircleCheck, CircleMinus, CircleStop } from 'lucide';
import { t } from '../../../base/messages';
import type { SampleScenario, TriedRule } from '../../../protocol/editor-rules';
import Icon from '../../../widget-api/view/Icon.vue';
import { useEditor } from '../store';

const { occasion } = defineProps<{ occasion: SampleScenario }>();
const editor = useEditor();

function titleOf({ index }: TriedRule): string {
  if (index === undefined) return t('The shelf');

  const number = index + 1;
  const name = editor.state.manifest?.[occasion.list][index]?.name;
  return name ? t('Rule {number} ({name})', { number, name }) : t('Rule {number}', { number });
}
</script>

<template>
  <div class="occasion">
    <h3 class="ed-note">
      {{
        occasion.folder ? t('If it arrives in {folder}', { folder: occasion.folder }) : t('If it is dropped')
      }}
    </h3>
    <ul>
      <li v-for="rule in occasion.passedOver" :key="rule.index" class="passed">
        <Icon :icon="CircleMinus" />
        <p>{{ t('{rule} passes it over: {reason}.', { rule: titleOf(rule), reason: rule.reason }) }}</p>
      </li>
      <li v-if="occasion.taker">
        <Icon class="success" :icon="CircleCheck" />
        <div>
          <p class="taker">{{ t('{rule} takes it.', { rule: titleOf(occasion.taker) }) }}</p>
          <p v-for="(step, at) in occasion.steps" :key="at" dir="auto">{{ step }}</p>
        </div>
      </li>
      <li v-if="occasion.stop" :class="{ danger: occasion.failed }">
        <Icon :icon="occasion.failed ? CircleAlert : CircleStop" />
        <p>{{ occasion.stop }}</p>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.occasion {
  margin-inline: 12px;
  padding-block: 10px 12px;
  border-top: 1px solid var(--subtleStroke);
  overflow-wrap: anywhere;
}

h3 {
  font-weight: 600;
}

li {
  display: grid;
  grid-template-columns: 20px 1fr;
  gap: 12px;
  margin-top: 6px;
  line-height: 20px;
}

li > svg {
  margin: 2px;
}

.passed {
  color: var(--secondaryLabel);
}

.taker {
  font-weight: 500;
}
</style>
