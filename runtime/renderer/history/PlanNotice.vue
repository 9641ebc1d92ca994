<script setup lang="ts">
import { ListChecks } from 'lucide';
import { t } from '../../base/messages';
import { printable } from '../../base/text';
import type { TidyChoice, TidyPlan } from '../../protocol/history';
import { send } from '../../widget-api/view/bridge';
import ConsentButton from '../parts/ConsentButton.vue';
import Notice from '../parts/Notice.vue';

const { plan } = defineProps<{ plan: TidyPlan }>();
const answer = (choice: TidyChoice): unknown => send('tidy', { token: plan.token, choice });
const files = (count: number): string => t('{count, plural, one {# file} other {# files}}', { count });
const moreFiles = (count: number): string =>
  t('And {count, plural, one {# more file} other {# more files}}, by the same rule', { count });
</script>

<template>
  <Notice :icon="ListChecks" :title="printable(plan.title)">
    <div class="parts" tabindex="0" role="group" :aria-label="t('The plan')">
      <section v-for="(part, at) in plan.parts" :key="at">
        <h3 class="line">
          <span class="clip" dir="auto">{{ printable(part.rule) }}</span>
          <span class="caption">{{ files(part.count) }}</span>
        </h3>
        <ul>
          <li v-for="(line, number) in part.lines" :key="number">{{ printable(line) }}</li>
          <li v-if="part.more">{{ moreFiles(part.more) }}</li>
        </ul>
      </section>
    </div>
    <p v-if="plan.note" class="caption">{{ plan.note }}</p>
    <template #actions>
      <button v-if="!plan.asked" class="text-button leave" @click="answer('leave')">
        {{ t('Leave them alone') }}
      </button>
      <button class="text-button" @click="answer('later')">
        {{ plan.asked ? t('Cancel') : t('Not now') }}
      </button>
      <ConsentButton @consent="answer('yes')">{{ t('Tidy') }}</ConsentButton>
    </template>
  </Notice>
</template>

<style scoped>
.parts {
  display: grid;
  gap: 8px;
  max-height: 168px;
  overflow: hidden auto;
}

.parts::-webkit-scrollbar-thumb {
  background: var(--quaternaryLabel);
}

h3 {
  margin-bottom: 4px;
  font: inherit;
  font-weight: 600;
}

h3 .caption {
  flex: none;
}

ul {
  display: grid;
  gap: 2px;
  padding-left: 8px;
  border-left: 2px solid var(--subtleStroke);
  color: var(--secondaryLabel);
}

.leave {
  margin-inline: -10px auto;
}

.notice :deep(.actions) {
  flex-wrap: wrap;
}
</style>
