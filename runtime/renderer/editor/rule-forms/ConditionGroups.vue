<script setup lang="ts">
import { Minus } from 'lucide';
import { computed, ref } from 'vue';
import type { Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import { useEditor } from '../store';
import IconButton from '../ui/IconButton.vue';

type Create = (value: Value) => Promise<string | undefined>;

/** A condition that is a list of further ones, such as `any`. The slot is the form of one entry. */
const { path, start } = defineProps<{ path: Path; label: string; start: Create }>();
defineEmits<{ remove: [] }>();
defineSlots<{ default(props: { path: Path; create?: Create }): unknown }>();
const editor = useEditor();
const count = computed(() => [editor.valueAt(path) ?? []].flat().length);
const isAdding = ref(false);
const hasBlank = computed(() => isAdding.value || !count.value);

async function create(value: Value): Promise<string | undefined> {
  const problem = await (count.value ? editor.tryEdit({ op: 'add', path, value }) : start([value]));
  if (!problem) isAdding.value = false;
  return problem;
}
</script>

<template>
  <div class="groups" role="group" :aria-label="label">
    <div class="line">
      <span class="grow">{{ label }}</span>
      <button v-if="!hasBlank" type="button" class="ed-button" @click="isAdding = true">
        {{ t('Or…') }}
      </button>
      <IconButton
        :icon="Minus"
        :label="t('Remove the condition {label}', { label })"
        @click="$emit('remove')"
      />
    </div>
    <template v-for="number in count + Number(hasBlank)" :key="number">
      <p v-if="number > 1" class="ed-note or">{{ t('or') }}</p>
      <div class="entry" role="group" :aria-label="t('{label}, case {number}', { label, number })">
        <slot :path="[...path, number - 1]" :create="number > count ? create : undefined" />
      </div>
    </template>
  </div>
</template>

<style scoped>
.groups {
  display: grid;
  gap: 4px;
}

.entry {
  padding: 8px 4px 8px 12px;
  border-radius: 8px;
  background: var(--subtleFill);
}

.or {
  padding-left: 12px;
}
</style>
