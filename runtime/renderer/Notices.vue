<script setup lang="ts">
import { PackagePlus, Palette, Pencil, ShieldQuestionMark, TriangleAlert } from 'lucide';
import { computed } from 'vue';
import { t } from '../base/messages';
import { send } from '../widget-api/view/bridge';
import { useViewState } from '../widget-api/view/state';
import HeldBack from './inputs/HeldBack.vue';
import InputsNotice from './inputs/InputsNotice.vue';
import PlanNotice from './history/PlanNotice.vue';
import ConsentButton from './parts/ConsentButton.vue';
import Notice from './parts/Notice.vue';
import PaletteSample from './parts/PaletteSample.vue';

const MOST_PROBLEMS = 3;

const { view } = useViewState();
const questions = computed(() => [
  ...(view.offer
    ? [{ ...view.offer, icon: view.offer.samples ? Palette : PackagePlus, tone: 'accent' as const }]
    : []),
  ...(view.approval ? [{ ...view.approval, icon: ShieldQuestionMark, tone: 'warning' as const }] : []),
]);
const fileName = (path: string): string | undefined => path.split(/[/\\]/).at(-1);
/** Control and direction characters could hide part of what is being approved. */
const withoutControls = (line: string): string =>
  line.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
</script>

<template>
  <Notice
    v-if="view.problems.length"
    :icon="TriangleAlert"
    tone="danger"
    :title="t('{count, plural, one {One thing} other {# things}} to fix', { count: view.problems.length })"
    role="alert"
  >
    <div v-for="(problem, at) in view.problems.slice(0, MOST_PROBLEMS)" :key="at" class="problem">
      <p>{{ problem.message }}</p>
      <code class="line">
        <span class="where">{{
          t('{file}, line {line}', { file: fileName(problem.file), line: problem.line })
        }}</span>
        <span class="clip">{{ problem.excerpt.trim() }}</span>
      </code>
    </div>
    <p v-if="view.problems.length > MOST_PROBLEMS" class="caption">
      {{ t('And {count} more after these.', { count: view.problems.length - MOST_PROBLEMS }) }}
    </p>
    <template #actions>
      <span class="caption grow">{{
        view.runsLastGood
          ? t('The last good version is still running.')
          : t('Save the file, and it shows here at once.')
      }}</span>
      <button class="text-button primary" @click="send('edit', { problem: 0 })">{{ t('Open file') }}</button>
    </template>
  </Notice>
  <Notice
    v-for="question in questions"
    :key="question.token"
    :icon="question.icon"
    :tone="question.tone"
    :title="question.title"
  >
    <div v-if="question.samples" class="line">
      <PaletteSample v-for="theme in question.samples" :key="theme.scheme" :theme="theme" />
    </div>
    <ul>
      <li v-for="(line, at) in question.lines" :key="at">{{ withoutControls(line) }}</li>
    </ul>
    <template #actions>
      <button class="text-button" @click="send('answer', { token: question.token, choice: 'no' })">
        {{ question.no }}
      </button>
      <button
        v-if="question.other"
        class="text-button"
        @click="send('answer', { token: question.token, choice: 'other' })"
      >
        {{ question.other }}
      </button>
      <ConsentButton @consent="send('answer', { token: question.token, choice: 'yes' })">
        {{ question.yes }}
      </ConsentButton>
    </template>
  </Notice>
  <HeldBack v-if="view.waiting" v-bind="view.waiting" />
  <InputsNotice v-if="view.inputs" :key="view.inputs.nook" :inputs="view.inputs" />
  <PlanNotice v-if="view.plan" :plan="view.plan" />
  <Notice v-if="view.welcome && !view.problems.length" :icon="Pencil" :title="t('Make it yours')">
    <p>
      {{
        t(
          'Choose its widgets, rules and colours in the editor. Each change shows here at once, and the gear leads back to it.',
        )
      }}
    </p>
    <template #actions>
      <button class="text-button" @click="send('dismissWelcome', {})">{{ t('Got it') }}</button>
      <button class="text-button primary" @click="send('edit', { problem: undefined })">
        {{ t('Edit manifest') }}
      </button>
    </template>
  </Notice>
</template>

<style scoped>
.problem,
ul {
  display: grid;
  gap: 4px;
}

li {
  padding-left: 8px;
  border-left: 2px solid var(--subtleStroke);
}

code {
  height: 24px;
  padding-inline: 8px;
  border-radius: calc(8px * var(--roundness));
  background: var(--subtleFill);
  font:
    11px/16px ui-monospace,
    Menlo,
    Consolas,
    monospace;
}

.where {
  flex: none;
  max-width: 60%;
  overflow: hidden;
  white-space: nowrap;
  padding-right: 8px;
  border-right: 1px solid var(--subtleStroke);
  color: var(--secondaryLabel);
}
</style>
