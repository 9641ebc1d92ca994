import { existsSync, realpathSync, statSync } from 'node:fs';
import pLimit from 'p-limit';
import { Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { isInside, tidyPath } from '../os/paths';
import { installedNooks } from '../share/installed';
import { writeManifest } from '../share/starter';
import type { Nooks } from './nooks';
import { failureSentence } from './reporter';
import type { RunningNook } from './running';
import type { Stores } from './stores';

export interface TabsParts {
  nooks: Nooks;
  stores: Stores;
  /** The nook in front, or the set of them, is new. */
  changed(): void;
  failed(message: string): void;
}

/** Opens and closes nooks while the app runs, and brings the open ones back when it starts. */
export class Tabs {
  /** Without it a double click would open a nook twice. */
  private readonly queue = pLimit(1);

  constructor(private readonly parts: TabsParts) {}

  /** Opens the remembered nooks, after those that the app was started with. Gives the one that belongs in front. */
  async restore(): Promise<RunningNook | undefined> {
    const { nooks, stores, failed } = this.parts;
    const { openNooks, home } = stores;
    const [first] = nooks.all;
    for (const { file } of installedNooks(home)) if (nooks.at(file)) openNooks.opened(file);

    // One that is missing stays on record, since its disk may only be late.
    for (const file of openNooks.files.filter((other) => existsSync(other))) {
      if (this.find(file)) continue;
      await nooks.load(file).catch((error: unknown) => {
        openNooks.closed((other) => other === file);
        failed(
          sentences(t('{file} was not opened again.', { file: tidyPath(file) }), failureSentence(error)),
        );
      });
    }

    const wasNamed = first?.file !== home.manifest;
    return wasNamed ? first : (nooks.at(openNooks.front ?? '') ?? first);
  }

  show(running?: RunningNook): void {
    const { nooks, stores, changed } = this.parts;
    nooks.bringForward(running);
    if (running) stores.openNooks.shown(running.file);
    changed();
  }

  open(file: string): Promise<void> {
    return this.queue(async () => {
      const running = this.find(file) ?? (await this.load(file));
      this.show(running);
      running.board.wake();
    });
  }

  /** The user's own manifest takes the place of the last one. */
  close(matches: (file: string) => boolean): Promise<void> {
    const { nooks, stores } = this.parts;
    const { home } = stores;
    return this.queue(async () => {
      const closing = nooks.all.filter(({ file }) => matches(file));
      if (closing.length === nooks.all.length) {
        if (matches(home.manifest)) throw new Refusal(t('The last nook cannot be closed.'));
        if (!existsSync(home.manifest)) writeManifest(home, 'starter', home.manifest);
        (await nooks.load(home.manifest)).board.wake();
      }

      for (const running of closing) nooks.close(running);
      stores.openNooks.closed(matches);
      this.show(nooks.front);
    });
  }

  closeWithin(folder: string): Promise<void> {
    const real = realpathSync(folder);
    const inside = this.parts.nooks.all.filter(({ nook }) => isInside(real, nook.loaded.real));
    return this.close((file) => isInside(folder, file) || inside.some((running) => running.file === file));
  }

  /** Follows an update, which may have put the manifest in another folder. */
  replaced(from: string, to: string): Promise<void> {
    const { nooks, stores, changed } = this.parts;
    return this.queue(async () => {
      stores.openNooks.moved(from, to);
      const old = nooks.at(from);
      if (!old || from === to) return old?.reload();

      (await nooks.load(to, { inPlaceOf: old })).board.wake();
      changed();
    });
  }

  /** Finds the running nook also through a link to its file. */
  private find(file: string): RunningNook | undefined {
    const { nooks } = this.parts;
    const real = existsSync(file) && realpathSync(file);
    return nooks.at(file) ?? nooks.all.find(({ nook }) => nook.loaded.real === real);
  }

  private async load(file: string): Promise<RunningNook> {
    const { nooks, stores } = this.parts;
    if (!statSync(file, { throwIfNoEntry: false })?.isFile())
      throw new Refusal(
        t('There is no manifest at {file}, so nothing was opened.', { file: tidyPath(file) }),
      );

    const running = await nooks.load(file);
    stores.openNooks.opened(file);
    return running;
  }
}
