export const PACK_ENDING = '.nookpack';

/** By this a drop or a file manager knows a pack. The command goes by the content. */
export const hasPackName = (path: string): boolean => path.toLowerCase().endsWith(PACK_ENDING);
