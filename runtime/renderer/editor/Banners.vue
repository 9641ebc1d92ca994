<script setup lang="ts">
import { Lock, ShieldQuestionMark } from 'lucide';
import { computed } from 'vue';
import { t } from '../../base/messages';
import { clip } from '../../base/text';
import { ask } from './bridge';
import { useEditor } from './store';
import Banner from './ui/Banner.vue';

const editor = useEditor();
const { state } = editor;
const send = async (name: 'makeCopy' | 'reviewApprovals'): Promise<boolean> =>
  editor.report(await ask(name, {}));

const waiting = computed(() => {
  const [first = '', ...more] = state.unapproved;
  const request = clip(first, 100).replace(/[,:]? \S*…$/, '…');
  return more.length
    ? t('Waiting for your approval: {request} (and {count, plural, other {# more}})', {
        request,
        count: more.length,
      })
    : t('Waiting for your approval: {request}', { request });
});
</script>

<template>
  <div role="status">
    <Banner v-if="state.locked" :icon="Lock" :text="state.locked.reason">
      <button
        v-if="state.locked.canCopy"
        type="button"
        class="ed-button ed-default"
        @click="send('makeCopy')"
      >
        {{ t('Edit a copy') }}
      </button>
    </Banner>
    <Banner
      v-if="state.manifest && state.unapproved.length"
      :icon="ShieldQuestionMark"
      tone="warning"
      :text="waiting"
    >
      <button type="button" class="ed-button" @click="send('reviewApprovals')">{{ t('Review…') }}</button>
    </Banner>
  </div>
</template>
