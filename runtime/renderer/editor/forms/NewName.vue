<script setup lang="ts">
import { computed, ref } from 'vue';
import { t } from '../../../base/messages';
import { quoted } from '../../../base/text';

/** Asks for a name that is not yet taken. `use` says what is wrong, if anything. The slot takes further fields. */
const {
  taken,
  name = '',
  use,
} = defineProps<{
  taken: string[];
  name?: string;
  action: string;
  use: (name: string) => Promise<string | undefined>;
}>();
const emit = defineEmits<{ done: [] }>();
const draft = ref(name);
const wanted = computed(() => draft.value.trim());
const problem = ref<string>();

async function submit(): Promise<void> {
  if (!wanted.value) return;
  if (wanted.value === name) return emit('done');

  const clash = taken.includes(wanted.value)
    ? t('{name} is taken. Choose another name.', { name: quoted(wanted.value) })
    : undefined;
  problem.value = clash ?? (await use(wanted.value));
  if (!problem.value) emit('done');
}
</script>

<template>
  <div class="naming" @keydown.enter="($event.target as Element).matches('input') && submit()">
    <input v-model="draft" class="ed-input" :aria-label="t('Name')" :placeholder="t('Name')" dir="auto" />
    <slot />
    <p v-if="problem" class="ed-note" role="alert">{{ problem }}</p>
    <button type="button" class="ed-button ed-default" :disabled="!wanted" @click="submit">
      {{ action }}
    </button>
  </div>
</template>

<style scoped>
.naming {
  display: grid;
  gap: 8px;
  width: 320px;
  padding: 8px;
}

.ed-note {
  overflow-wrap: anywhere;
  color: var(--danger);
}

.ed-default {
  justify-self: end;
}
</style>
