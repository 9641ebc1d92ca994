import { homedir } from 'node:os';
import { basename, dirname, relative, sep } from 'node:path';
import { cause } from '../base/errors';
import { findIcon } from '../manifest/icons';
import { isInside, tidyPath } from '../os/paths';
import type { EditorHandlers } from '../protocol/editor';
import { askApp } from '../protocol/socket';
import { reviewApprovals } from './approve';
import { searchIcons } from './icon-search';
import { paletteOffers } from './open-palette';
import { describePart, libraryOffers } from './part-offers';
import { Sample } from './sample';
import { savePaletteFile, savePalettePicture } from './save-palette';
import type { EditorSession } from './session';
import { variablesAt } from './variables';

/** What lies beside the manifest is named from there, so that the two can move together. */
function asManifestPath(path: string, folder: string): string {
  const isBeside = isInside(folder, path) && !isInside(folder, homedir());
  const written = isBeside ? `./${relative(folder, path)}` : tidyPath(path);
  return written.replaceAll(sep, '/');
}

/** The page's entrance: passes each message to the part of the editor that it is for. */
export function editorHandlers(session: EditorSession): EditorHandlers {
  const { preview, desktop, home } = session;
  const sample = new Sample();
  let dragged: string[] = [];
  const folder = (): string => session.document.state.loaded?.folder ?? dirname(session.document.file);
  const simply = (work: () => Promise<unknown>) => () => session.attempt(async () => void (await work()));

  return {
    ready: () => session.greet(),
    edit: ({ edits, seen, gesture }) =>
      session.attempt(async () => {
        const { notes } = await session.document.apply(edits, { seen, gesture });
        return { note: notes.join(' ') || undefined };
      }),
    typeText: ({ text, seen }) =>
      session.attempt(async () => {
        const { notes } = await session.document.replaceText(text, { seen, gesture: 'typing' });
        return { note: notes.join(' ') || undefined };
      }),
    textRange: ({ path }) => session.document.rangeOf(path),
    pathAt: ({ offset }) => session.document.pathAt(offset),
    undo: simply(() => session.document.undo()),
    redo: simply(() => session.document.redo()),
    makeCopy: () =>
      session.attempt(async () => {
        const copy = await session.document.copy();
        await session.switchTo(copy);
        return { note: `You are now editing your own copy, ${tidyPath(copy)}.` };
      }),
    editAsText: simply(() => desktop.editAsText(session.document.file)),
    showInNotch: simply(async () => {
      const { file } = session.document;
      if (!(await askApp(home, 'open', { manifests: [file] }))) return desktop.startNotch(file);
      return askApp(home, 'steer', { type: 'show' });
    }),
    reviewApprovals: simply(() => reviewApprovals(session.document.file, home, desktop)),
    recordHotkey: (wish) => session.recordHotkey(wish),
    async pickPath({ what }) {
      const picked = await desktop.pick(what, homedir());
      return picked && asManifestPath(picked, folder());
    },
    sampleDropped: ({ path }) => sample.take(path),
    async readDrag() {
      dragged = await desktop.draggedFiles();
      return dragged.map((path) => basename(path));
    },
    sampleDragged: () => sample.take(dragged[0]),
    async pickSample() {
      const picked = await desktop.pick('file', homedir());
      if (picked) sample.take(picked);
      return Boolean(picked);
    },
    forgetSample: () => sample.take(undefined),
    trySample: () => sample.tryOn(preview.nook),
    bundledParts: libraryOffers,
    describePart: ({ use }) =>
      describePart(use, folder()).then(
        (part) => ({ part }),
        (error: unknown) => ({ problem: `${cause(error)}.` }),
      ),
    palettes: () => paletteOffers(home, session.document.file),
    savePalette: ({ as }) =>
      (as === 'file' ? savePaletteFile : savePalettePicture)(session.document, desktop).catch(
        (error: unknown) => session.attempt(() => Promise.reject(error)),
      ),
    icon: ({ name }) => findIcon(name)?.drawing,
    icons: ({ query }) => searchIcons(query),
    variables: ({ path, under }) =>
      preview.nook ? variablesAt(preview.nook, path, under) : { expression: '', entries: [] },
    reveal: ({ path }) => preview.reveal(path),
    previewScheme: ({ scheme }) => preview.setScheme(scheme),
    view: ({ name, payload }) => preview.answer(name, payload),
    failure: ({ message }) => session.log("The editor's page failed", message),
  };
}
