<script setup lang="ts">
import { ArchiveRestore, ArrowDownToLine, Eye } from 'lucide';
import { computed, ref } from 'vue';
import { commaList, message, t } from '../../base/messages';
import { printable } from '../../base/text';
import type { HistoryEntry } from '../../protocol/history';
import { send } from '../../widget-api/view/bridge';
import Icon from '../../widget-api/view/Icon.vue';
import DeleteQuestion from './DeleteQuestion.vue';

const FOLDED_LINES = 2;
const ORIGINS = {
  drop: { icon: ArrowDownToLine, label: message('Dropped') },
  watch: { icon: Eye, label: message('Watched') },
  shelf: { icon: ArchiveRestore, label: message('Removed') },
};

const { entry, time } = defineProps<{ entry: HistoryEntry; time: string }>();
const unfolded = ref(false);
const undoing = ref(false);
const deleting = ref(false);

const origin = computed(() => ORIGINS[entry.origin]);
const isRemoval = computed(() => entry.origin === 'shelf');
const title = computed(() => printable(commaList(entry.parts.map(({ rule }) => rule))));
const lines = computed(() =>
  entry.parts.flatMap(({ rule, lines }) =>
    lines.map((line) => (entry.parts.length > 1 ? t('{rule}: {line}', { rule, line }) : line)),
  ),
);
const shown = computed(() => (unfolded.value ? lines.value : lines.value.slice(0, FOLDED_LINES)));
const hidden = computed(() =>
  entry.parts.reduce((sum, { more }) => sum + more, lines.value.length - shown.value.length),
);

async function undo(): Promise<void> {
  undoing.value = true;
  await send('undo', { id: entry.id }).finally(() => (undoing.value = false));
}
</script>

<template>
  <li :class="{ undone: entry.undone }">
    <Icon class="quiet" :icon="origin.icon" :label="t(origin.label)" />
    <div class="grow">
      <h3 class="line">
        <span class="clip" dir="auto">{{ title }}</span>
        <time class="caption">{{ time }}</time>
      </h3>
      <p v-for="(line, at) in shown" :key="at">{{ printable(line) }}</p>
      <p v-if="unfolded && hidden" class="caption">{{ t('And {count} more', { count: hidden }) }}</p>
      <button
        v-if="lines.length > FOLDED_LINES"
        class="caption fold"
        :aria-expanded="unfolded"
        @click="unfolded = !unfolded"
      >
        {{ unfolded ? t('Show less') : t('Show {count} more', { count: hidden }) }}
      </button>
    </div>
    <DeleteQuestion v-if="deleting" :id="entry.id" @done="deleting = false" />
    <button
      v-else-if="isRemoval"
      class="text-button"
      :aria-label="t('Delete {title}, {time}', { title, time })"
      @click="deleting = true"
    >
      {{ t('Delete…') }}
    </button>
    <button
      v-if="entry.undoable && !deleting"
      class="text-button filled"
      :disabled="undoing"
      :aria-label="
        isRemoval ? t('Restore {title}, {time}', { title, time }) : t('Undo {title}, {time}', { title, time })
      "
      @click="undo"
    >
      {{ isRemoval ? t('Restore') : t('Undo') }}
    </button>
    <span v-else-if="entry.undone" class="caption state">{{ t('Undone') }}</span>
  </li>
</template>

<style scoped>
li {
  display: flex;
  align-items: flex-start;
  gap: 12px;
  padding: 8px 12px 8px 16px;
}

li + li {
  border-top: 1px solid var(--subtleStroke);
}

li > svg,
.grow {
  margin-block: 4px;
}

h3 {
  align-items: baseline;
  margin-bottom: 2px;
  font: inherit;
  font-weight: 600;
}

time {
  flex: none;
}

p:not(.caption) {
  color: var(--secondaryLabel);
  font-size: 12px;
  overflow-wrap: anywhere;
}

.undone h3 {
  color: var(--secondaryLabel);
}

.fold {
  margin-inline: -4px;
  padding-inline: 4px;
  border-radius: calc(4px * var(--roundness));
  color: var(--accentText);
}

.state {
  flex: none;
  padding: 4px;
}
</style>
