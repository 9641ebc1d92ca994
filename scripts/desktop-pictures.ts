// The pictures that need a pointer or a keyboard, and so a desktop.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root';
import { shrink } from './tiles';
import { node, vitest } from './tools';

interface Scene {
  pictures: string[];
  /** Saves them in this folder. */
  play(folder: string): Promise<void> | void;
}

const scene = (name: string, pictures: string[]): Scene => ({
  pictures,
  play: (folder) => node(['--import', 'tsx', 'test/scenes/run.ts', name, folder]),
});

const SCENES: Scene[] = [
  {
    pictures: ['', '-weather', '-rules', '-invoices', '-palette'].map((name) => `editor${name}.png`),
    play: (folder) => vitest(['test/desktop/editor-walk.test.ts'], { NOOK_TEST_PICTURES: folder }),
  },
  scene('tidy', ['tidy-plan.png', 'history.png']),
  scene('drop', ['drop.gif']),
];

export async function drawOnDesktop(folder: string, isWanted: (output: string) => boolean): Promise<void> {
  for (const { pictures, play } of SCENES) {
    const wanted = pictures.filter((name) => isWanted(`docs/pictures/${name}`));
    if (wanted.length) await play(folder);

    for (const name of wanted) {
      if (name.endsWith('.png')) await shrink(join(folder, name));
      copyFileSync(join(folder, name), join(root, 'docs/pictures', name));
    }
  }
}
