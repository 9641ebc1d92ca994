<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../base/messages';
import type { PalettePreview } from '../protocol/view-state';
import { backgroundOf, FONTS } from './look';

const { sheet } = defineProps<{ sheet: PalettePreview }>();

const tokens = computed(() => {
  const { font, cornerRadius, motion } = sheet.rows[0]?.theme ?? {};
  return { font, cornerRadius, motion };
});
const opaque = (color: string): string => color.slice(0, 7);
</script>

<template>
  <main class="sheet" :style="{ fontFamily: FONTS.system }" data-picture>
    <header>
      <h1 dir="auto" :style="{ fontFamily: 'var(--font)' }">{{ sheet.title }}</h1>
      <p v-if="sheet.author" dir="auto">{{ t('by {author}', { author: sheet.author }) }}</p>
      <span class="grow" />
      <p v-for="(value, token) in tokens" :key="token" class="token">
        {{ token }} <b>{{ value }}</b>
      </p>
    </header>
    <section
      v-for="{ label, theme, pictures } in sheet.rows"
      :key="label"
      :style="{ '--tint': theme.colors.accent }"
    >
      <div class="desktop">
        <img
          v-for="(picture, at) in pictures"
          :key="at"
          :src="picture"
          :class="at ? 'open' : 'closed'"
          alt=""
        />
      </div>
      <div
        class="swatches"
        :style="{
          background: backgroundOf(opaque(theme.colors.surface), theme.gradient?.map(opaque)),
          color: theme.colors.primaryLabel,
        }"
      >
        <h2>{{ label }}</h2>
        <p v-for="(color, slot) in theme.colors" :key="slot" class="line">
          <i
            :style="{
              background: slot === 'surface' ? backgroundOf(color, theme.gradient) : color,
              outlineColor: theme.colors.subtleStroke,
            }"
          />
          <span class="grow">{{ slot }}</span>
          <code :style="{ color: theme.colors.secondaryLabel }">{{
            slot === 'surface' && theme.gradient ? `${color} … ${theme.gradient.at(-1)}` : color
          }}</code>
        </p>
      </div>
    </section>
  </main>
</template>

<style scoped>
/* The sheet round the palette is neutral on purpose, so that it favours no palette. */
.sheet {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px;
  width: 1440px;
  padding: 24px;
  background: #26262b;
  color: #f2f2f5;
}

header {
  display: flex;
  grid-column: span 2;
  align-items: baseline;
  gap: 12px;
}

h1 {
  font-size: 24px;
  font-weight: 600;
  line-height: 32px;
}

.token {
  padding: 4px 12px;
  border-radius: 12px;
  background: #ffffff14;
  color: #b9b9c2;
}

b {
  color: #f2f2f5;
  font-weight: 600;
}

section {
  display: grid;
  grid-template-columns: 1fr 248px;
  overflow: hidden;
  border-radius: 16px;
}

.desktop {
  display: grid;
  align-content: start;
  justify-items: center;
  gap: 16px;
  padding-bottom: 16px;
  background: linear-gradient(135deg, color-mix(in oklab, var(--tint) 55%, #8f9bb8), #566080);
}

.closed {
  height: 32px;
}

/* The line stands for the edge of the screen. */
.open {
  box-sizing: content-box;
  width: 398px;
  padding-inline: 19px;
  border-top: 1px solid #0006;
}

.swatches {
  display: grid;
  align-content: space-between;
  gap: 4px;
  padding: 16px;
  font-size: 11px;
}

h2 {
  font-size: 13px;
  font-weight: 600;
}

h2::first-letter {
  text-transform: uppercase;
}

i {
  width: 16px;
  height: 16px;
  border-radius: 5px;
  outline: 1px solid;
}
</style>
