<script setup lang="ts">
import { t } from '../../../base/messages';
import RuleList from './RuleList.vue';
import DryRunCard from './DryRunCard.vue';
</script>

<template>
  <div class="ed-page">
    <DryRunCard />
    <h2 class="ed-heading">{{ t('Dropped on the notch') }}</h2>
    <p class="ed-note">{{ t('Rules are tried from the top, and the first that fits takes the item.') }}</p>
    <RuleList list="drop" :add-label="t('Add a rule')" :start="{ do: [{ verb: 'shelve' }] }" />
    <h2 class="ed-heading">{{ t('Watched folders') }}</h2>
    <p class="ed-note">
      {{ t('For files that arrive in a folder while Nook runs, once you have approved the rule.') }}
    </p>
    <RuleList
      list="watch"
      :add-label="t('Watch a folder')"
      :start="{ folder: '~/Downloads', do: [{ verb: 'shelve' }] }"
    />
  </div>
</template>
