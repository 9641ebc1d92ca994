// The package's public API.
export { loadManifest, loadPalette } from './manifest/load';
export type { LoadedManifest, LoadedPalette, LoadOptions } from './manifest/load';
export { formatProblem } from './manifest/problem';
export type { Problem } from './manifest/problem';
export type { Action, Handler, Manifest, Palette, Widget } from './manifest/types';
export { resolvePalette } from './palette/resolve';
export type { PalettePreferences, Slot, SystemState, Theme } from './palette/resolve';
export { manifestSchema, paletteSchema } from './manifest/published';
