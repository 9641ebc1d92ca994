import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { readRoundedFont } from '../palette/rounded-font';
import type { Intent, IntentHandlers } from '../protocol/intents';
import type { App } from './app';

/** When the content shrinks under the pointer, the user has not left. */
const SHRINK_GRACE_MS = 600;
/** The user has not left either when a compositor takes the pointer away until it has painted the larger window. */
const REPAINT_GRACE_MS = 1200;
/** An answered question goes from under the pointer, and its result or the next question has yet to be seen. */
const ANSWER_GRACE_MS = 3000;

/** Opens the file of the problem with this number, or else the manifest. */
export function editManifest(app: App, problem?: unknown): Promise<void> | undefined {
  const file = (typeof problem === 'number' && app.errors[problem]?.file) || app.nooks.front.file;
  if (!existsSync(file)) return app.stores.services.openPath(dirname(file));

  // Another file may be a palette or a part, which the editor would take for a manifest.
  if (file !== app.nooks.front.file) return app.platform.editAsText?.(file);

  // It would lie over the editor's preview, and keep the keyboard from it.
  if (!app.notch.state.pinned) app.notch.send({ type: 'hide' });
  return app.platform.edit?.(file);
}

/** The history takes the place of Settings. */
export async function showHistory(app: App, what: Intent<'history'>['show']): Promise<void> {
  await app.history.show(what);
  if (what === 'open') await app.settings.setOpen(false);
}

/** Passes each of the page's intents to the part of the app that it is for. */
export function intentHandlers(app: App): IntentHandlers {
  const { notch, settings, nooks, hint } = app;
  let grace: NodeJS.Timeout | undefined;
  let answered: NodeJS.Timeout | undefined;

  function stayForResult(): void {
    notch.send({ type: 'hold', reason: 'answer', on: true });
    clearTimeout(answered);
    answered = setTimeout(() => notch.send({ type: 'hold', reason: 'answer', on: false }), ANSWER_GRACE_MS);
  }

  return {
    ready() {
      // A page that has crashed can no longer let go of what it held.
      for (const reason of notch.state.holds) notch.send({ type: 'hold', reason, on: false });
      app.patcher.resend();
    },
    shape(size) {
      const shrunk = app.placement.resize(size);
      const repaints = app.platform.losesPointerOnResize;
      if (!notch.state.hovering || (!shrunk && !repaints)) return;

      const wait = repaints ? REPAINT_GRACE_MS : SHRINK_GRACE_MS;
      notch.send({ type: 'hold', reason: 'resize', on: true });
      clearTimeout(grace);
      grace = setTimeout(() => notch.send({ type: 'hold', reason: 'resize', on: false }), wait);
    },
    pointer({ inside, ago }) {
      const opens = nooks.nook.manifest.window.openOn === 'hover';
      notch.send(inside ? { type: 'enter', opens, ago } : { type: 'leave' });
    },
    notch: (event) => notch.send(event),
    hold: (hold) => notch.send({ type: 'hold', ...hold }),
    dragOver: ({ zone, alt }) => hint.over(zone, { alt: alt === true }),
    dragLeave: () => hint.leave(),
    drop: (dropped) => app.intake.drop(dropped),
    widget: ({ id, intent, value }) => nooks.front.board.act(id, intent, value),
    shelf: (command) => app.shelf.run(command),
    thumbnail: ({ id }) => app.chips.thumbnail(id),
    itemFacts: ({ id }) => app.chips.facts(id),
    itemPreview: ({ id }) => app.chips.preview(id),
    renameItem: (wanted) => app.shelf.rename(wanted),
    sendTargets: (items) => app.shelf.targets(items),
    sendItems: (wanted) => app.shelf.send(wanted),
    task: ({ id, act }) => app.tasks.answer(id, act),
    dismissCard: ({ id }) => app.cards.dismiss(id),
    answer({ token, choice }) {
      if (choice !== 'no') stayForResult();
      // Each takes only the answer to its own question.
      app.approval.answer({ token, yes: choice === 'yes' });
      return app.offer.answer({ token, choice });
    },
    inputForm({ open }) {
      if (!open) stayForResult();
      app.inputForm.setOpen(open);
    },
    setInput: (answer) => app.inputForm.set(answer),
    chooseInput: (input) => app.inputForm.choose(input),
    turnTo: ({ page }) => nooks.front.pager.turnTo(page),
    switchTo: ({ id }) => app.tabs.show(nooks.all.find(({ nook }) => nook.manifest.id === id)),
    manageNook: (wanted) => app.library.act(wanted),
    settings({ open }) {
      app.history.close();
      return settings.setOpen(open);
    },
    history: ({ show }) => showHistory(app, show),
    undo: ({ id }) => app.results.undo(id),
    deleteRemoved: ({ id }) => app.history.deleteRemoved(id),
    watch: ({ command }) => app.watching.command(command),
    tidy: (answer) => app.watching.answer(answer),
    prefer: ({ key, value }) => settings.change(key, value),
    previewPalette: ({ id }) => settings.preview(typeof id === 'string' ? id : undefined),
    roundedFont: () => readRoundedFont(),
    resetPreferences: () => settings.reset(),
    linkCommand: (wish) => settings.linkCommand(wish),
    recordHotkey: ({ on }) => settings.record(on),
    async hotkeyOffer({ id }) {
      const result = await app.platform.takeHotkeyOffer?.(id);
      if (result) app.reporter.tell(result, 'done');
    },
    edit: ({ problem }) => editManifest(app, problem),
    dismissWelcome() {
      app.welcome = false;
      app.patcher.refresh();
    },
    quit: () => app.platform.quit?.(),
    failure: ({ message, shown }) =>
      shown ? app.reporter.tell(message, 'trouble') : app.stores.log('The view failed', message),
  };
}
