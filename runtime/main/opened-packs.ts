import { resolve } from 'node:path';
import { app } from 'electron';
import { hasPackName } from '../base/pack-name';

/** Takes the listener that is told of each pack, also of those that were opened before it came. */
export type OpenedPacks = (listener: (path: string) => void) => void;

export const isPackArgument = (word: string): boolean => !word.startsWith('-') && hasPackName(word);

/** The packs that a file manager opens with Nook: as arguments, or on macOS as events, which begin before `ready`. */
export function openedPacks(args: string[]): OpenedPacks {
  const waiting = args.filter(isPackArgument).map((path) => resolve(path));
  let notify = (path: string): void => void waiting.push(path);

  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (isPackArgument(path)) notify(path);
  });

  return (listener) => {
    notify = listener;
    for (const path of waiting.splice(0)) listener(path);
  };
}
