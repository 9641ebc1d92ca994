// All of the runtime that a widget's view may import. docs/extending.md describes it.
export type { ViewOptions } from './options';
export type { Act } from './view/bridge';

// Parts
export { default as Bar } from './view/Bar.vue';
export { default as Empty } from './view/Empty.vue';
export { default as Failure } from './view/Failure.vue';
export { default as FigureCard } from './view/FigureCard.vue';
export { default as Floating } from './view/Floating.vue';
export { default as Icon } from './view/Icon.vue';
export { default as IconButton } from './view/IconButton.vue';
export { default as Reading } from './view/Reading.vue';
export { default as Ring } from './view/Ring.vue';

// Surroundings
export { useSurroundings } from './view/surroundings';
export { useHold } from './view/useHold';
export { useNow } from './view/useNow';
export { usePicture } from './view/usePicture';

// The shelf
export type { Chip } from '../protocol/view-state';
export type { ItemPreview, SendTarget } from '../protocol/shelf';
export {
  askShelf,
  factsOf,
  previewOf,
  renameItem,
  sendItems,
  targetsFor,
  thumbnailOf,
  type ShelfCommand,
} from './view/shelf';

// Values
export { leadingNumber } from '../base/numbers';
export { andList, commaList, message, orList, sentences, t, type Message } from '../base/messages';
