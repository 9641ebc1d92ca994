<script setup lang="ts">
import { FlaskConical, X } from 'lucide';
import { ref, watch } from 'vue';
import { sentences, t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import Tool from '../ui/Tool.vue';
import { useSample } from './sample';
import TrialOccasion from './TrialOccasion.vue';

const sample = useSample();
const card = ref<HTMLElement>();
const picker = ref<HTMLElement>();
watch(
  () => sample.handed,
  () => card.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <section ref="card" class="trial" :class="{ 'ed-group': sample.trial }" :aria-label="t('Dry run')">
    <div class="line head">
      <Icon class="quiet" :icon="FlaskConical" :size="20" />
      <div class="words grow">
        <h2 class="name clip" dir="auto">{{ sample.trial?.name ?? t('Try the rules on a file') }}</h2>
        <p class="ed-note">
          {{ sentences(sample.trial ? t('A dry run.') : t('Drop one on this window.'), t('Nothing is moved, changed or run.')) }}
        </p>
      </div>
      <button ref="picker" type="button" class="ed-button" @click="sample.pick">{{ t('Choose a file…') }}</button>
      <Tool
        v-if="sample.trial"
        :icon="X"
        :label="t('End the dry run')"
        @click="(picker?.focus(), sample.forget())"
      />
    </div>
    <div aria-live="polite">
      <TrialOccasion v-for="(occasion, at) in sample.trial?.occasions" :key="at" :occasion="occasion" />
    </div>
  </section>
</template>

<style scoped>
.trial {
  border-radius: 10px;
  scroll-margin: 16px;
}

.trial:not(.ed-group) {
  outline: 1px dashed var(--quaternaryLabel);
}

.head {
  flex-wrap: wrap;
  justify-content: flex-end;
  padding: 12px;
}

/* In a narrow window the buttons go beneath. */
.words.words {
  display: grid;
  flex: 1 1 160px;
  gap: 2px;
  margin-left: 4px;
}

.name {
  font-weight: 600;
}
</style>
