<script setup lang="ts">
import { inject } from 'vue';
import { t } from '../../../base/messages';
import SchemaForm from '../forms/SchemaForm.vue';
import { deref, keysOf, manifestSchema } from '../forms/schema';
import { CLAIMED_KEYS } from './claimed';
import Groups from './Groups.vue';

const claimed = inject(CLAIMED_KEYS, []);
const rest = keysOf(manifestSchema).filter((key) => !claimed.includes(key));
const groups = rest.filter((key) => deref(manifestSchema.properties?.[key] ?? {}).properties);
</script>

<template>
  <div class="ed-page">
    <h2 class="ed-heading">{{ t('This nook') }}</h2>
    <SchemaForm class="ed-group" :path="[]" :only="rest" :except="groups" />
    <Groups :keys="groups" />
  </div>
</template>
