<script setup lang="ts">
import { t } from '../../../base/messages';

/** Text in which each template shows as the name of its value. */
defineProps<{ text: string }>();

const UNITS: Record<string, string | undefined> = { '%Y': t('year'), '%m': t('month'), '%d': t('day') };
const FILE_DATE = /^file\.(modified|created|taken)\s*\|\s*date:\s*(['"])([^'"]*)\2$/;
const TEMPLATE = /\{\{\s*(.*?)\s*\}\}/s;

/** "file’s year-month" for a date of the file, "file name" for a field, and anything else as it is written. */
function valueName(expression: string): string {
  const [, field] = /^file\.(\w+)$/.exec(expression) ?? [];
  if (field) return t('file {field}', { field });

  const [, date, , format] = FILE_DATE.exec(expression) ?? [];
  if (!format) return expression;

  const units = format.replace(/%./g, (code) => UNITS[code] ?? code);
  return date === 'taken' ? t('photo’s {units}', { units }) : t('file’s {units}', { units });
}
</script>

<template>
  <span v-for="(part, at) in text.split(TEMPLATE)" :key="at" :class="{ value: at % 2 }">{{
    at % 2 ? valueName(part) : part
  }}</span>
</template>

<style scoped>
.value {
  display: inline-block;
  margin-inline: 1px;
  padding: 1px 5px;
  border-radius: 4px;
  background: color-mix(in srgb, var(--accentText) 12%, transparent);
  color: var(--accentText);
  font-size: 12px;
  line-height: 16px;
}
</style>
