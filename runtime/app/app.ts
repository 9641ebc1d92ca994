import { andList, t } from '../base/messages';
import type { Problem } from '../base/problem';
import type { Manifest } from '../base/types';
import { Cards } from '../notch/cards';
import { NotchDriver } from '../notch/driver';
import type { Mode } from '../notch/machine';
import { ApprovalPrompt } from './approval-prompt';
import { ActionRunner } from './drops/action-runner';
import { DragHint } from './drops/hint';
import { InstallOffer } from './drops/install-offer';
import { Intake } from './drops/intake';
import { Results } from './drops/results';
import { Library } from './library';
import { InputForm } from './input-form';
import { HistoryPanel } from './history-panel';
import { Nooks } from './nooks';
import { OutgoingDrag } from './outgoing';
import { Patcher } from './patcher';
import { WindowPlacement } from './placement';
import type { Platform } from './platform';
import { PointerWatch } from './pointer-watch';
import { Reporter } from './reporter';
import type { RunningNook } from './running';
import { Settings } from './settings';
import { Chips } from './shelf/chips';
import { ShelfCommands } from './shelf/commands';
import { Exporter } from './shelf/exporter';
import { snapshot } from './snapshot';
import { Stores, type StoresOptions } from './stores';
import { Tabs } from './tabs';
import { LINGER, Tasks } from './tasks';
import { Watchers } from '../watch/watchers';

const HOOKS = { expanded: 'expand', compact: 'compact', hidden: 'hide' } as const;
/** The shelf's files are checked after the notch has begun to open, so that the opening does not wait for the disk. */
const SHELF_CHECK_DELAY_MS = 50;

/** Nook without its window. It makes the parts, gives each what it needs, and passes events between them. */
export class App {
  readonly tasks: Tasks;
  readonly cards: Cards;
  readonly notch: NotchDriver;
  readonly stores: Stores;
  readonly reporter: Reporter;
  readonly nooks: Nooks;
  readonly tabs: Tabs;
  readonly library: Library;
  readonly settings: Settings;
  readonly placement: WindowPlacement;
  readonly approval: ApprovalPrompt;
  readonly inputForm: InputForm;
  readonly hint: DragHint;
  readonly offer: InstallOffer;
  readonly intake: Intake;
  readonly chips: Chips;
  readonly shelf: ShelfCommands;
  readonly history: HistoryPanel;
  readonly results: Results;
  readonly watching: Watchers;
  readonly patcher: Patcher;
  welcome = false;
  private readonly runner: ActionRunner;
  private readonly pointerWatch: PointerWatch;
  private wakings = 0;
  private stopped = false;

  constructor(
    readonly platform: Platform,
    options: Omit<StoresOptions, 'notice'>,
  ) {
    const changed = (): void => this.patcher.refresh();
    const front = (): RunningNook => this.nooks.front;
    const manifest = (): Manifest => this.nooks.nook.manifest;
    const mode = (): Mode => this.notch.mode;
    this.patcher = new Patcher(
      () => (this.live ? snapshot({ ...this, errors: this.errors, wakings: this.wakings }) : undefined),
      (patch) => platform.send(patch),
    );

    const tasks = new Tasks(changed);
    const cards = new Cards(changed);
    const notch = new NotchDriver(
      () => manifest().window.hoverDelay,
      (before) => this.notchChanged(before),
    );
    const stores = new Stores({
      ...options,
      notice: (message) => tasks.say(message, 'trouble', { linger: LINGER.untilRead }),
    });
    const reporter = new Reporter({ tasks, cards, mode, log: stores.log });
    this.tasks = tasks;
    this.cards = cards;
    this.notch = notch;
    this.stores = stores;
    this.reporter = reporter;

    this.nooks = new Nooks(stores, {
      changed,
      reloaded: (before, now) => this.reloaded(before, now),
      notify: (card) => cards.post(card),
      failed: (message) => reporter.tell(message, 'trouble'),
      askAgain: () => this.approval.askAgain(),
      run: ({ nook }, actions, name) => reporter.attempt(this.runner.forWidget(nook, actions, name)),
    });
    const { nooks } = this;
    const configure = (): void => this.configure();
    const leaveSettings = (): Promise<void> => this.settings.setOpen(false);
    this.tabs = new Tabs({ nooks, stores, changed: configure, failed: stores.storage.notice });
    this.library = new Library({
      stores,
      nooks,
      tabs: this.tabs,
      reporter,
      offerUpdate: (update) => this.offer.offerUpdate(update),
      leaveSettings,
      changed,
    });
    this.settings = new Settings(stores, platform, manifest, configure, () => this.library.refresh());
    this.placement = new WindowPlacement(platform);
    this.approval = new ApprovalPrompt(front, changed);
    this.inputForm = new InputForm({ nooks, notch, platform, reporter, changed });

    this.history = new HistoryPanel(stores, changed);

    const outgoing = new OutgoingDrag();
    const results = new Results({
      tasks,
      reporter,
      undo: (id) => this.history.undo(id),
      needsApproval: () => this.approval.askAgain(),
      lacksInputs: () => this.inputForm.setOpen(true),
    });
    this.results = results;
    this.watching = new Watchers({
      running: () => this.nooks.all,
      still: platform.still,
      tasks,
      cards,
      reporter,
      results,
      changed,
    });
    this.runner = new ActionRunner({ tasks, results, mode, still: platform.still });
    this.hint = new DragHint({
      front,
      notch,
      outgoing,
      changed,
      draggedFiles: () => platform.draggedFiles?.(),
    });
    this.offer = new InstallOffer({
      stores,
      reporter,
      palettes: {
        samples: (palette) => this.settings.samples(palette),
        inUse: (id) => this.settings.values.palette === id,
        use: (id) => this.settings.change('palette', id),
      },
      changed,
      openNook: async (file) => {
        await this.tabs.open(file);
        this.inputForm.welcome();
        await this.library.refresh();
      },
      update: (update) =>
        this.library.update(update).then(() => this.inputForm.askIfLacking(update.summary.path)),
      asking: () => reporter.attempt(leaveSettings()),
      declined: (path) => this.intake.take([{ path }]),
    });
    this.intake = new Intake({ front, notch, outgoing, hint: this.hint, offer: this.offer, tasks, results });
    this.pointerWatch = new PointerWatch({ platform, placement: this.placement, notch, drops: this.hint });

    const exporter = new Exporter({ platform, notch, outgoing, tasks, reporter });
    this.chips = new Chips({
      shelf: () => this.nooks.nook.shelf,
      ownFiles: () => this.nooks.nook.ownFiles,
      platform,
      reporter,
      mode,
      changed,
    });
    this.shelf = new ShelfCommands({
      front,
      platform,
      tasks,
      exporter,
      take: (dropped, routes) => this.intake.take(dropped, routes),
      report: (result) => results.report(result),
      fileMissing: () => this.chips.checkFiles(),
    });
  }

  /** Warnings are for `nook check`; the notch shows only what stops something from working. */
  get errors(): Problem[] {
    const problems = [...this.nooks.front.problems, ...this.settings.problems];
    return problems.filter(({ severity }) => severity === 'error');
  }

  async start(files: string[]): Promise<void> {
    for (const file of files) await this.nooks.load(file);
    await this.settings.loadChosen();
    this.nooks.bringForward(this.platform.still ? this.nooks.all[0] : await this.tabs.restore());
    this.configure();
    if (this.platform.still) return;

    for (const { board } of this.nooks.all) board.wake();
    this.reporter.attempt(this.stores.journal.clearUp());
    this.reporter.attempt(this.library.clearUp());
  }

  /** Puts the manifest, the preferences and the displays into effect. `again` repeats what the system may have undone. */
  configure({ again = false } = {}): void {
    if (!this.live) return;
    const { notch, placement, settings } = this;
    const { window } = this.nooks.nook.manifest;
    const { values } = settings;

    placement.choose(values, window.width, settings.theme);
    const { display } = placement;
    const covered = Boolean(display && this.platform.isCovered?.(display) && window.hideInFullscreen);
    notch.send({ type: 'suppress', on: !display || covered });
    if (!display) notch.send({ type: 'hide' });
    notch.send({ type: 'pin', on: values.keepNookOpen });

    const taken = settings.applyHotkey();
    if (taken)
      this.tasks.say(t('The hotkey {hotkey} is taken by another app.', { hotkey: taken }), 'trouble');

    this.chips.attach();
    placement.apply(notch.mode !== 'hidden', again);
    this.runReadyHook(this.nooks.front);
    this.reporter.attempt(this.watching.follow());
    this.patcher.refresh();
  }

  wake(): void {
    this.wakings++;
    this.nooks.wake();
    this.reporter.attempt(this.watching.lookAfresh());
    this.chips.checkFiles();
    this.configure({ again: true });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.pointerWatch.set(false);
    for (const part of [this.nooks, this.notch, this.settings, this.placement, this.chips]) part.dispose();
    // Watching is stopped first, so that a watch run knows why it is cancelled.
    await Promise.all([this.watching.dispose(), this.tasks.cancelAll()]);
  }

  private get live(): boolean {
    return this.nooks.hasFront && !this.stopped;
  }

  /** Runs the `ready` hook once, as soon as it is approved and has its inputs. */
  private runReadyHook(running: RunningNook): void {
    const { nook } = running;
    const { ready } = nook.manifest.hooks;
    if (running.readyHookRan || !running.hasManifest || nook.gate.unapproved(ready).length) return;
    if (nook.inputs.waiting(ready)) return;

    running.readyHookRan = true;
    this.reporter.attempt(this.runner.forHook(nook, ready, t('Starting')));
  }

  private reloaded(before: Manifest, now: Manifest): void {
    const options = andList(this.settings.overriddenEdits(before, now));
    if (options)
      this.reporter.tell(
        t('Your change to {options} does not show, because Settings overrides it. Reset it there.', {
          options,
        }),
        'trouble',
      );
    this.configure();
  }

  private notchChanged(before: Mode): void {
    const { mode, state } = this.notch;
    const { open, pinned, hovering, drag, holds } = state;
    const merelyPinned = pinned && !hovering && !drag && !holds.length;
    this.cards.yieldTo(mode === 'hidden' || (open && !merelyPinned));
    this.platform.setOpen?.(open, open && !pinned && !drag && !holds.includes('dragOut'));
    this.pointerWatch.set(hovering || Boolean(drag));
    if (mode !== before) this.modeChanged(mode);
    else if (mode === 'compact') this.patcher.refresh();
  }

  private modeChanged(mode: Mode): void {
    if (mode === 'expanded') {
      if (this.settings.values.hapticFeedbackEnabled) this.platform.tap?.();
      setTimeout(() => this.stopped || this.chips.checkFiles(), SHELF_CHECK_DELAY_MS);
    } else {
      this.history.close();
      this.reporter.attempt(this.settings.setOpen(false));
    }

    if (mode !== 'hidden') this.placement.expectChange();
    this.placement.apply(mode !== 'hidden');

    const { nook } = this.nooks;
    this.reporter.attempt(this.runner.forHook(nook, nook.manifest.hooks[HOOKS[mode]], t('Working')));
    this.patcher.refresh();
  }
}
