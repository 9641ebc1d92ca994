<script setup lang="ts">
import { FlaskConical, X } from 'lucide';
import { ref, watch } from 'vue';
import { sentences, t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import IconButton from '../ui/IconButton.vue';
import { useSample } from './sample';
import DryRunResult from './DryRunResult.vue';

const sample = useSample();
const card = ref<HTMLElement>();
const picker = ref<HTMLElement>();
watch(
  () => sample.triedCount,
  () => card.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <section ref="card" class="dry-run" :class="{ 'ed-group': sample.dryRun }" :aria-label="t('Dry run')">
    <div class="line head">
      <Icon class="quiet" :icon="FlaskConical" :size="20" />
      <div class="words grow">
        <h2 class="name clip" dir="auto">{{ sample.dryRun?.name ?? t('Try the rules on a file') }}</h2>
        <p class="ed-note">
          {{
            sentences(
              sample.dryRun ? t('A dry run.') : t('Drop one on this window.'),
              t('Nothing is moved, changed or run.'),
            )
          }}
        </p>
      </div>
      <button ref="picker" type="button" class="ed-button" @click="sample.pick">
        {{ t('Choose a file…') }}
      </button>
      <IconButton
        v-if="sample.dryRun"
        :icon="X"
        :label="t('End the dry run')"
        @click="(picker?.focus(), sample.forget())"
      />
    </div>
    <div aria-live="polite">
      <DryRunResult v-for="(occasion, at) in sample.dryRun?.occasions" :key="at" :occasion="occasion" />
    </div>
  </section>
</template>

<style scoped>
.dry-run {
  border-radius: 10px;
  scroll-margin: 16px;
}

.dry-run:not(.ed-group) {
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
