// The one place that asks which system Nook runs on. Policy layers may not import it: they are given what they need.

export const currentPlatform = (): NodeJS.Platform => process.platform;

export const isMac = (): boolean => currentPlatform() === 'darwin';
export const isWindows = (): boolean => currentPlatform() === 'win32';
export const isLinux = (): boolean => currentPlatform() === 'linux';
