<script setup lang="ts">
import { computed } from 'vue';
import { message, t, type Message } from '../../../base/messages';
import { fails, type Measure } from '../../../palette/audit';
import { usePalette } from './store';
import { ratioText, scopeName, slotName } from './labels';

const PLACES: Record<Measure['on'], Message> = {
  surface: message('on surface'),
  card: message('on card'),
  button: message('on button'),
  hover: message('on hover'),
  selection: message('on selection'),
  drop: message('on drop'),
  menu: message('on menu'),
  accent: message('on accent'),
};

const palette = usePalette();
const rows = computed(() =>
  (palette.shownStates[0]?.measures ?? []).map(({ slot, required }, at) => ({
    slot,
    required,
    cells: palette.shownStates.flatMap(({ measures }) => measures[at] ?? []),
  })),
);
</script>

<template>
  <div class="ed-group frame" role="group" :aria-label="t('Contrast')" tabindex="0">
    <table>
      <thead>
        <tr>
          <td class="names" />
          <td class="least" />
          <th scope="colgroup" colspan="3" class="scheme">{{ t('Dark') }}</th>
          <th scope="colgroup" colspan="3" class="scheme">{{ t('Light') }}</th>
        </tr>
        <tr class="ed-note">
          <th scope="col">{{ t('Colour') }}</th>
          <th scope="col">{{ t('Needs') }}</th>
          <th v-for="{ scheme, surface } in palette.shownStates" :key="scheme + surface" scope="col">
            {{ scopeName(surface) }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ slot, required, cells } in rows" :key="slot">
          <th scope="row">{{ slotName(slot) }}</th>
          <td class="needs">{{ ratioText(required) }}</td>
          <td v-for="cell in cells" :key="cell.state">
            <span :class="{ low: fails(cell) }" :aria-hidden="fails(cell)">{{ ratioText(cell.ratio) }}</span>
            <span v-if="fails(cell)" class="unseen">{{
              t('{ratio}, too faint', { ratio: ratioText(cell.ratio) })
            }}</span>
            <span class="ed-note where">{{ t(PLACES[cell.on]) }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  overflow: auto hidden;
  padding: 4px 12px;
}

table {
  width: 100%;
  min-width: 540px;
  border-collapse: collapse;
  table-layout: fixed;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  text-align: center;
  white-space: nowrap;
}

th {
  font-weight: 400;
}

tr {
  height: 26px;
}

.names {
  width: 88px;
}

.least {
  width: 44px;
}

.scheme {
  font-weight: 600;
}

th:first-child {
  text-align: start;
}

tbody > tr {
  height: 40px;
  border-top: 1px solid var(--subtleStroke);
}

.needs {
  color: var(--secondaryLabel);
}

.where {
  display: block;
  margin-top: 2px;
  font-size: 10px;
  line-height: 12px;
}

.low {
  padding: 2px 6px;
  border-radius: 5px;
  box-shadow: inset 0 0 0 1px var(--danger);
  color: var(--danger);
  font-weight: 600;
}
</style>
