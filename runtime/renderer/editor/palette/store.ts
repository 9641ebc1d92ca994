import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Edit, Path } from '../../../base/edits';
import type { Palette } from '../../../base/types';
import { auditStates } from '../../../palette/audit';
import type { OpenPalette } from '../../../protocol/editor-state';
import { useEditor } from '../store';
import { isShownIn, type PaletteScope } from './changes';

/** The open palette, wherever in the file it is, and how it comes out in each state. */
export const usePalette = defineStore('palette', () => {
  const editor = useEditor();
  const open = computed<OpenPalette>(() => editor.state.palette ?? { whole: {}, own: {} });
  const states = computed(() => auditStates(open.value.whole, { accent: open.value.systemAccent }));

  /** What a colour picker is pointing at while it is open. Nothing is written until it closes. */
  const previewed = shallowRef<Palette>();
  const shownStates = computed(() =>
    previewed.value ? auditStates(previewed.value, { accent: open.value.systemAccent }) : states.value,
  );
  watch(open, () => (previewed.value = undefined));

  /** Colours for a kind of surface are rare, and are offered only in a palette that has some. */
  const scopes = computed<PaletteScope[]>(() => [
    'both',
    'dark',
    'light',
    ...(['translucent', 'reducedTransparency'] as const).filter((block) => open.value.whole[block]),
  ]);
  const chosen = ref<PaletteScope>('both');
  const scope = computed(() => (scopes.value.includes(chosen.value) ? chosen.value : 'both'));
  const statesInScope = computed(() => states.value.filter((state) => isShownIn(scope.value, state)));

  const inFile = (path: Path): Path => (editor.state.kind === 'palette' ? path : ['palette', ...path]);
  const inFileEdits = (edits: Edit[]): Edit[] => edits.map((edit) => ({ ...edit, path: inFile(edit.path) }));

  return {
    open,
    states,
    previewed,
    shownStates,
    scopes,
    chosen,
    scope,
    statesInScope,
    point: (path: Path) => editor.point(inFile(path)),
    edit: (edits: Edit[]) => editor.edit(...inFileEdits(edits)),
    tryEdit: (edits: Edit[]) => editor.tryEdit(...inFileEdits(edits)),
  };
});
