<script setup lang="ts">
import { ChevronRight, TriangleAlert } from 'lucide';
import { computed } from 'vue';
import type { Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { RuleList, RuleSentence as Sentence } from '../../../protocol/editor-rules';
import Icon from '../../../widget-api/view/Icon.vue';
import Field from '../forms/Field.vue';
import { keysOf, schemaAt } from '../forms/schema';
import SchemaForm from '../forms/SchemaForm.vue';
import { useEditor } from '../store';
import ConditionList from './ConditionList.vue';
import RuleSentence from './RuleSentence.vue';
import { useSample } from './sample';
import StepList from './StepList.vue';

/** A rule's sentence, which opens to its form. The slot takes buttons for its right end. */
const { list, at } = defineProps<{
  list: RuleList;
  at: number;
  sentence: Sentence;
  open: boolean;
  /** Writes its first condition, in place of the usual edit. */
  create?: (when: Value) => Promise<string | undefined>;
}>();
defineEmits<{ toggle: [] }>();
const editor = useEditor();
const sample = useSample();
const name = computed(() => editor.valueAt([list, at, 'name']));
const others = computed(() =>
  keysOf(schemaAt(editor.state.manifest, [list, at])).filter((key) => !['name', 'when', 'do'].includes(key)),
);
const takesSample = computed(() =>
  sample.dryRun?.occasions.some((occasion) => occasion.list === list && occasion.taker?.index === at),
);
</script>

<template>
  <div class="ed-group rule">
    <div class="head">
      <button type="button" class="opener grow" :aria-expanded="open" @click="$emit('toggle')">
        <Icon class="quiet arrow" :icon="ChevronRight" :size="14" />
        <span class="words">
          <span class="line ed-note">
            <span class="clip"
              >{{ t('Rule {number}', { number: at + 1 }) }}<bdi v-if="name"> · {{ name }}</bdi></span
            >
            <span v-if="takesSample" class="success clip">{{
              t('Takes {file}', { file: sample.dryRun?.name })
            }}</span>
          </span>
          <RuleSentence
            :sentence="sentence"
            :watch="list === 'watch' ? editor.state.manifest?.watch[at] : undefined"
          />
        </span>
      </button>
      <slot />
    </div>
    <p v-for="warning in sentence.warnings" :key="warning" class="ed-note warning">
      <Icon :icon="TriangleAlert" :size="14" />{{ warning }}
    </p>
    <div v-if="open" class="inside">
      <SchemaForm v-if="others.length" :path="[list, at]" :only="others" />
      <div class="part">
        <h3>{{ t('When') }}</h3>
        <ConditionList :path="[list, at, 'when']" :create="create" />
      </div>
      <div class="part">
        <h3>{{ t('Then') }}</h3>
        <StepList :path="[list, at, 'do']" />
      </div>
      <div class="ed-rows">
        <Field
          :label="t('Name of the rule')"
          :path="[list, at, 'name']"
          :option="schemaAt(editor.state.manifest, [list, at, 'name'])"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.rule {
  scroll-margin: 16px;
}

.head {
  display: flex;
  align-items: center;
  padding-right: 6px;
}

.opener {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 10px;
  border-radius: 10px;
}

.arrow {
  flex: none;
  transition: rotate 120ms;
}

[aria-expanded='true'] > .arrow {
  rotate: 90deg;
}

.words {
  display: grid;
  gap: 1px;
}

.warning {
  display: grid;
  grid-template-columns: 14px 1fr;
  gap: 8px;
  padding: 0 10px 10px;
  overflow-wrap: anywhere;
  color: var(--warning);
}

.inside > * {
  border-top: 1px solid var(--subtleStroke);
}

.part {
  display: grid;
  gap: 8px;
  padding: 12px;
}

h3 {
  font-size: 13px;
  font-weight: 600;
}
</style>
