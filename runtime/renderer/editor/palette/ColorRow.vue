<script setup lang="ts">
import { computed } from 'vue';
import { isSystemColor } from '../../../base/color';
import type { Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Slot } from '../../../palette/theme';
import { useViewState } from '../../../widget-api/view/state';
import ColorControl from '../controls/ColorControl.vue';
import { useField } from '../controls/useField';
import SwitchControl from '../controls/SwitchControl.vue';
import FormRow from '../forms/FormRow.vue';
import { definition } from '../forms/schema';
import { summarySentence } from '../forms/labels';
import { accentIn, colorEdits, pathTo, slotsIn, withColor, writtenIn } from './changes';
import FaintNote from './FaintNote.vue';
import { pointedAt } from './picking';
import ResetButton from './ResetButton.vue';
import { usePalette } from './store';
import SurfaceStops from './SurfaceStops.vue';
import { slotName } from './labels';

/** One slot, in the scope that is chosen. What the file does not say itself is shown greyed. */
const { name } = defineProps<{ name: Slot }>();
const palette = usePalette();
const { view } = useViewState();
const option = definition('slots').properties?.[name] ?? {};
const label = slotName(name);
const path = computed(() => pathTo(palette.scope, name));
const own = computed(() => slotsIn(palette.open.own, palette.scope)[name]);
const isWritten = computed(() => writtenIn(palette.open.own, palette.scope, name).length > 0);

/** A state for each scheme in the scope, with the preview's first. */
const states = computed(() =>
  palette.statesInScope
    .filter(({ surface }, _, [first]) => surface === first?.surface)
    .sort(
      (one, other) => Number(other.scheme === view.theme?.scheme) - Number(one.scheme === view.theme?.scheme),
    ),
);
const theme = computed(() => states.value[0]?.theme);
const derived = computed(() => theme.value?.colors[name] ?? '');
const followsSystem = computed(() =>
  states.value.every((state) => isSystemColor(accentIn(palette.open.whole, state))),
);
const control = computed(() => {
  const varies = states.value.some((state) => state.theme.colors[name] !== derived.value);
  const isSystem = name === 'accent' && followsSystem.value;
  const unset = varies ? t('Varies') : derived.value;
  return {
    option: { ...option, 'x-unset': isSystem ? t('System') : unset },
    value: isSystem ? undefined : own.value,
    derived: derived.value,
    label,
    path: path.value,
    invalid: Boolean(problem.value),
  };
});

const { problem, submit } = useField(() => own.value);

async function change(value: Value | undefined): Promise<void> {
  await submit(palette.tryEdit(colorEdits(palette.open.own, palette.scope, name, value)));
  previewColor();
  if (!problem.value) palette.point(path.value);
}

function previewColor(value?: string | string[]): void {
  palette.previewed = value ? withColor(palette.open.whole, palette.scope, name, value) : undefined;
}

async function follow(isOn: Value | undefined): Promise<void> {
  if (isOn) return change('system');
  if (isWritten.value) await change(undefined);
  // What is inherited can only be written over.
  if (followsSystem.value) await change(derived.value);
}
</script>

<template>
  <div @focusin="palette.point(path)" @focusout="previewColor()">
    <FormRow :label="label" :description="summarySentence(option)" :problem="problem">
      <template #beside><ResetButton v-if="isWritten" :name="label" @click="change(undefined)" /></template>
      <SurfaceStops
        v-if="name === 'surface' && theme"
        :control="control"
        :theme="theme"
        @change="change"
        @point="previewColor"
      />
      <div v-else class="line on-surface" :style="{ '--ground': theme?.colors.surface }">
        <label v-if="name === 'accent'" class="line system">
          <span class="ed-note">{{ t('System') }}</span>
          <SwitchControl
            :option="{}"
            :value="followsSystem"
            :label="t('System accent')"
            :path="path"
            @change="follow"
          />
        </label>
        <ColorControl v-bind="control" @change="change" @input="previewColor(pointedAt($event))" />
      </div>
    </FormRow>
    <FaintNote :name="name" />
  </div>
</template>

<style scoped>
/* A see-through colour is shown as it will be seen. */
.line.on-surface :deep([type='color']) {
  background: linear-gradient(var(--swatch), var(--swatch)), var(--ground);
}

.system {
  gap: 6px;
  margin-right: 4px;
}
</style>
