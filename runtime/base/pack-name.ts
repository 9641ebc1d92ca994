export const PACK_ENDING = '.nookpack';

/** A drop or a file manager recognises a pack by its name. The command looks at the content instead. */
export const hasPackName = (path: string): boolean => path.toLowerCase().endsWith(PACK_ENDING);
