import { homedir } from 'node:os';
import { basename, dirname, relative, sep } from 'node:path';
import { cause } from '../base/errors';
import { sentences, t } from '../base/messages';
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

/** A file in the manifest's folder gets a relative path, so that the two can be moved together. */
function asManifestPath(path: string, folder: string): string {
  const isBeside = isInside(folder, path) && !isInside(folder, homedir());
  const written = isBeside ? `./${relative(folder, path)}` : tidyPath(path);
  return written.replaceAll(sep, '/');
}

/** Passes each message from the page to the part of the editor that handles it. */
export function editorHandlers(session: EditorSession): EditorHandlers {
  const { preview, desktop, home } = session;
  const sample = new Sample();
  let dragged: string[] = [];
  const folder = (): string => session.document.state.loaded?.folder ?? dirname(session.document.file);
  const withoutResult = (work: () => Promise<unknown>) => () =>
    session.attempt(async () => void (await work()));

  return {
    ready: () => session.pageLoaded(),
    edit: ({ edits, seen, gesture }) =>
      session.attempt(async () => {
        const { notes } = await session.document.apply(edits, { seen, gesture });
        return { note: sentences(...notes) || undefined };
      }),
    typeText: ({ text, seen }) =>
      session.attempt(async () => {
        const { notes } = await session.document.replaceText(text, { seen, gesture: 'typing' });
        return { note: sentences(...notes) || undefined };
      }),
    textRange: ({ path }) => session.document.rangeOf(path),
    pathAt: ({ offset }) => session.document.pathAt(offset),
    undo: withoutResult(() => session.document.undo()),
    redo: withoutResult(() => session.document.redo()),
    makeCopy: () =>
      session.attempt(async () => {
        const copy = await session.document.copy();
        await session.switchTo(copy);
        return { note: t('You are now editing your own copy, {file}.', { file: tidyPath(copy) }) };
      }),
    editAsText: withoutResult(() => desktop.editAsText(session.document.file)),
    showInNotch: withoutResult(async () => {
      const { file } = session.document;
      if (!(await askApp(home, 'open', { manifests: [file] }))) return desktop.startNotch(file);
      return askApp(home, 'steer', { type: 'show' });
    }),
    reviewApprovals: withoutResult(() => reviewApprovals(session.document.file, home, desktop)),
    recordHotkey: (request) => session.recordHotkey(request),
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
        (error: unknown) => ({ problem: t('{reason}.', { reason: cause(error) }) }),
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
