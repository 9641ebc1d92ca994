<script setup lang="ts">
import type { Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import ValueBrowser from '../controls/ValueBrowser.vue';
import EntryMap from '../forms/EntryMap.vue';
import SchemaForm from '../forms/SchemaForm.vue';
import { manifestSchema } from '../forms/schema';
import { useEditor } from '../store';

/** Options that only one kind of source has a use for. */
const ONLY_FOR = { run: ['stream', 'okExitCodes', 'folder'], url: ['headers'] };

const editor = useEditor();
const unused = (path: Path): string[] =>
  Object.entries(ONLY_FOR).flatMap(([kind, keys]) => (editor.valueAt([...path, kind]) ? [] : keys));

async function show(expression: string): Promise<void> {
  const index = editor.state.manifest?.home.length ?? 0;
  if (
    !(await editor.edit({ op: 'add', path: ['home'], value: { type: 'text', text: `{{ ${expression} }}` } }))
  )
    return;

  editor.select(['home', index]);
  editor.section = 'layout';
}
</script>

<template>
  <div class="ed-page">
    <h2 class="ed-heading">{{ t('Sources') }}</h2>
    <p class="ed-note">{{ t('Live values for your widgets, from a web address, a file or a command.') }}</p>
    <EntryMap v-slot="{ path }" :path="['data']" :option="manifestSchema.properties?.data ?? {}">
      <SchemaForm :path="path" :except="unused(path)" />
      <section class="answer" :aria-label="t('Last answer of {source}', { source: path[1] })">
        <p class="line">
          {{ t('Last answer') }} <span class="ed-note">{{ t('Pick a value to put it in the notch.') }}</span>
        </p>
        <ValueBrowser class="browser" :path="['topBar', 'title']" :start="path" picks="values" @pick="show" />
      </section>
    </EntryMap>
  </div>
</template>

<style scoped>
.answer {
  display: grid;
  gap: 8px;
  margin-inline: 12px;
  padding-block: 12px;
  border-top: 1px solid var(--subtleStroke);
}

.browser {
  max-height: 240px;
  padding: 4px;
  border-radius: 8px;
  background: var(--window);
}
</style>
