<script setup lang="ts">
import { t } from '../../../base/messages';
import EntryMap from '../forms/EntryMap.vue';
import { manifestSchema } from '../forms/schema';
import InputForm from './InputForm.vue';
</script>

<template>
  <div class="ed-page">
    <h2 class="ed-heading">{{ t('Values to fill in') }}</h2>
    <p class="ed-note">
      {{
        t(
          'They stay out of the file, such as a city or a token. Whoever runs this nook fills them in, in the notch.',
        )
      }}
    </p>
    <EntryMap v-slot="{ path }" :path="['inputs']" :option="manifestSchema.properties?.inputs ?? {}">
      <InputForm :path="path" />
    </EntryMap>
  </div>
</template>
