// What differs between the disks of each system.
import { isLinux, isWindows } from './platform';

export const namesMayIgnoreCase = (): boolean => !isLinux();

export const hasExecutableBit = (): boolean => !isWindows();

/** The trash is called the Recycle Bin. */
export const hasRecycleBin = isWindows;
