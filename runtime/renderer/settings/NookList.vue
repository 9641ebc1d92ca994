<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../base/messages';
import type { NookRow } from '../../protocol/view-state';
import { send } from '../../widget-api/view/bridge';
import NookRemoval from './NookRemoval.vue';

defineProps<{ nooks: NookRow[] }>();

// The name needs an element of its own, so that a right-to-left one cannot reorder the words around it.
const [beforeAuthor, afterAuthor] = t('by {author}', { author: '\0' }).split('\0');

/** The key of the nook whose removal is being confirmed. */
const removing = ref('');
</script>

<template>
  <section class="card nooks" aria-labelledby="nooks-title">
    <h2 id="nooks-title" class="line">{{ t('Nooks') }}</h2>
    <ul>
      <li v-for="nook in nooks" :key="nook.key" :aria-label="nook.title">
        <div class="line">
          <div class="grow words">
            <p class="line">
              <span class="clip title" dir="auto">{{ nook.title }}</span>
              <span v-if="nook.author" class="clip caption">
                {{ beforeAuthor }}<bdi>{{ nook.author }}</bdi
                >{{ afterAuthor }}
              </span>
            </p>
            <p v-if="!nook.ok" class="caption danger">
              {{ t('Its manifest has mistakes. Open it to see them.') }}
            </p>
            <p v-else-if="nook.description" class="caption about" dir="auto">{{ nook.description }}</p>
          </div>
          <div v-show="removing !== nook.key" class="buttons">
            <template v-if="nook.installed">
              <button class="text-button" @click="removing = nook.key">{{ t('Remove…') }}</button>
              <button
                class="text-button"
                :disabled="nook.checking"
                @click="send('manageNook', { key: nook.key, act: 'update' })"
              >
                {{ nook.checking ? t('Checking…') : t('Update') }}
              </button>
            </template>
            <button
              class="text-button filled switch"
              :disabled="nook.open && !nook.closable"
              @click="send('manageNook', { key: nook.key, act: nook.open ? 'close' : 'open' })"
            >
              {{ nook.open ? t('Close') : t('Open') }}
            </button>
          </div>
        </div>
        <NookRemoval v-if="removing === nook.key" :nook="nook" @done="removing = ''" />
      </li>
    </ul>
  </section>
</template>

<style scoped>
.nooks {
  gap: 0;
  padding: 4px 12px 4px 16px;
}

h2 {
  min-height: 32px;
}

li {
  padding-block: 8px;
  border-top: 1px solid var(--subtleStroke);
}

li > .line {
  flex-wrap: wrap;
  min-height: 24px;
}

.words {
  display: grid;
  flex-basis: 160px;
  gap: 2px;
}

.words > .line {
  flex-wrap: wrap;
  align-items: baseline;
  gap: 2px 6px;
}

.title {
  font-weight: 600;
}

.caption.danger {
  color: var(--danger);
}

.about {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.buttons {
  display: flex;
  margin-left: auto;
}

.switch {
  min-width: 56px;
  margin-left: 4px;
}
</style>
