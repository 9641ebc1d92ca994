import { isWindows } from './platform';

/** The characters that a file's name cannot hold on this system. */
export const FORBIDDEN_IN_NAMES = isWindows() ? /[/\\:*?"<>|\p{Cc}]/gu : /[/\0]/g;
