<script setup lang="ts">
import SchemaForm from '../forms/SchemaForm.vue';
import { manifestSchema } from '../forms/schema';
import { descriptionOf, titleOf } from '../forms/labels';
import Prose from '../ui/Prose.vue';

/** A headed form for each of these top-level groups. */
defineProps<{ keys: string[] }>();
</script>

<template>
  <template v-for="key in keys" :key="key">
    <h2 class="ed-heading">{{ titleOf(manifestSchema.properties?.[key]) }}</h2>
    <Prose class="ed-note" :text="descriptionOf(manifestSchema.properties?.[key])" />
    <SchemaForm class="ed-group" :path="[key]" />
  </template>
</template>
