<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../base/messages';
import type { WatchRule } from '../../../base/types';
import type { RuleSentence } from '../../../protocol/editor-rules';
import TemplateText from './TemplateText.vue';

/** Goes around the parts that are shown in bold, so that a translation can put them anywhere. */
const BOLD = '\0';

/** Without `watch`, it is a rule for drops. */
const { sentence, watch } = defineProps<{ sentence: RuleSentence; watch?: WatchRule }>();

const text = computed(() => {
  const subject = BOLD + sentence.subject + BOLD;
  const [start = t('do nothing'), ...rest] = sentence.steps.map((step) => BOLD + step + BOLD);
  const steps = rest.reduce((first, second) => t('{first}, then {second}', { first, second }), start);
  if (!watch) return t('When {subject} is dropped, {steps}.', { subject, steps });

  return t(
    'When {subject} {waits, select, true {is} other {arrives}} in {folder}{subfolders, select, true { or a folder within it} other {}}{fromRules, select, true {, also from another rule} other {}}, {steps}.',
    {
      subject,
      steps,
      waits: String(Boolean(watch.when.hereFor)),
      folder: watch.folder,
      subfolders: String(watch.subfolders),
      fromRules: String(watch.fromRules),
    },
  );
});
</script>

<template>
  <span class="sentence">
    <component :is="at % 2 ? 'b' : 'span'" v-for="(part, at) in text.split(BOLD)" :key="at">
      <TemplateText :text="part" />
    </component>
  </span>
</template>

<style scoped>
.sentence {
  overflow-wrap: anywhere;
  color: var(--secondaryLabel);
  line-height: 20px;
}

b {
  color: var(--primaryLabel);
  font-weight: 500;
}
</style>
