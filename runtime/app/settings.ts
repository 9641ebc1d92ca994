import { t } from '../base/messages';
import type { PreferenceKey, Preferences } from '../base/preferences';
import type { Problem } from '../base/problem';
import type { Manifest, Palette } from '../base/types';
import { loadPalette } from '../check/load';
import { parseHotkey } from '../manifest/hotkey';
import { displayChoices } from '../notch/geometry';
import { FileWatcher } from '../os/watch';
import { followsSystemAccent, resolvePalette, type SystemState, type Theme } from '../palette/resolve';
import type { SettingsState } from '../protocol/view-state';
import { choiceOf, PaletteChoices } from './palette-choices';
import type { Platform } from './platform';
import { startingValues } from './preferences';
import type { Stores } from './stores';

const hotkeyTaken = (hotkey: string): string => t('{hotkey} is taken by another app.', { hotkey });

/** Lays the user's preferences over the manifest's starting values, and puts the result into effect. */
export class Settings {
  /** What is wrong with the palette that the user chose. */
  problems: Problem[] = [];
  /** Wins over everything, for one picture. */
  forced: Partial<Preferences> & { colors?: Palette } = {};
  private chosen?: Palette;
  /** Present while Settings is open. */
  private choices?: PaletteChoices;
  private previewed?: Palette;
  private hotkey?: string;
  private hotkeyProblem?: string;
  private commandLink?: SettingsState['commandLink'];
  private recording = false;
  private cached?: { palette: Palette; inputs: string; theme: Theme };
  private readonly watcher = new FileWatcher(() => void this.loadChosen());

  constructor(
    private readonly stores: Stores,
    private readonly platform: Platform,
    private readonly manifest: () => Manifest,
    private readonly changed: () => void,
    /** Reads what else Settings shows. */
    private readonly opening: () => Promise<void>,
  ) {}

  get values(): Preferences {
    return { ...startingValues(this.manifest()), ...this.stores.preferences.overrides, ...this.forced };
  }

  get theme(): Theme {
    const palette = this.forced.colors ?? this.previewed ?? this.chosen ?? this.manifest().palette;
    const { values } = this;
    const canBlend = values.surfaceStyle === 'translucent' ? this.platform.canBlend?.() : undefined;
    const system = { ...this.systemFor(palette), canBlend };
    const inputs = JSON.stringify([values, system]);
    if (this.cached?.palette !== palette || this.cached.inputs !== inputs)
      this.cached = { palette, inputs, theme: resolvePalette(palette, values, system) };
    return this.cached.theme;
  }

  /** How a palette would look: in each scheme, if they differ. */
  samples(palette: Palette): Theme[] {
    const [dark, light] = [this.solid(palette, 'dark'), this.solid(palette, 'light')];
    return JSON.stringify(dark.colors) === JSON.stringify(light.colors) ? [dark] : [dark, light];
  }

  /** The options that a save changed with no effect, because Settings overrides them. */
  overriddenEdits(before: Manifest, now: Manifest): string[] {
    const written = (manifest: Manifest, key: PreferenceKey): string =>
      JSON.stringify(key === 'palette' ? manifest.palette : startingValues(manifest)[key]);
    const { overrides } = this.stores.preferences;
    return (Object.keys(overrides) as PreferenceKey[]).filter(
      (key) => ![written(before, key), JSON.stringify(overrides[key])].includes(written(now, key)),
    );
  }

  /** A palette that stops loading leaves the colours as they last were. */
  async loadChosen(): Promise<void> {
    const name = this.stores.preferences.overrides.palette;
    const loaded = name ? await loadPalette(name, { palettes: this.stores.home.palettes }) : undefined;
    this.chosen = loaded && (loaded.palette ?? this.chosen);
    this.problems = loaded?.problems ?? [];
    this.watcher.watch([...(loaded?.sources.keys() ?? [])]);
    this.changed();
  }

  async setOpen(open: boolean): Promise<void> {
    if (open === Boolean(this.choices)) return;

    this.choices = open ? new PaletteChoices() : undefined;
    this.previewed = undefined;
    this.record(false);
    if (!this.choices) return;

    await Promise.all([
      this.choices.load(this.stores.home, this.changed),
      this.linkCommand(),
      this.opening(),
    ]);
  }

  /** Puts the `nook` command on the PATH or takes it off. With no argument, only finds out where it is. */
  async linkCommand(change?: { on: boolean }): Promise<void> {
    const link = await this.platform.commandLink?.();
    if (!link) return;

    if (change) await link.set(change);
    this.commandLink = await link.state();
    this.changed();
  }

  /** Paints the notch with one of the picker's palettes, and stores nothing. No id ends that. */
  preview(id?: string): void {
    if (!this.choices) return;

    this.previewed = id === '' ? this.manifest().palette : this.choices.find(id ?? '');
    this.changed();
  }

  /** `undefined` hands a value back to the manifest. */
  async change(key: string, typed: unknown): Promise<void> {
    let value = key === 'palette' && typed === '' ? undefined : typed;
    if (key === 'launchAtLogin') this.platform.loginItem?.set(value === true);
    else {
      if (key === 'hotkey' && typeof typed === 'string' && (value = this.tryHotkey(typed)) === undefined)
        return this.changed();
      this.stores.preferences.change({ [key]: value });
    }
    await (key === 'palette' ? this.loadChosen() : this.changed());
  }

  async reset(): Promise<void> {
    this.stores.preferences.change(
      Object.fromEntries(Object.keys(this.values).map((key) => [key, undefined])),
    );
    await this.loadChosen();
  }

  /** While a new hotkey is being pressed, the old one must reach the recorder. */
  record(on: boolean): void {
    this.recording = on;
    this.changed();
  }

  /** Returns the hotkey if it has just turned out to be taken by another app. */
  applyHotkey(): string | undefined {
    const wanted = this.recording ? '' : this.values.hotkey;
    if (wanted === this.hotkey) return undefined;
    this.hotkey = wanted;
    const taken = this.platform.setHotkey?.(wanted) === false;
    this.hotkeyProblem = taken ? hotkeyTaken(wanted) : undefined;
    return taken ? wanted : undefined;
  }

  /** Null while Settings is closed. */
  state(): SettingsState | null {
    const { choices, values } = this;
    if (!choices?.ready) return null;

    const solid = (palette: Palette): Theme => this.solid(palette, values.chromePalette);
    const cacheKey = JSON.stringify([values.chromePalette, this.platform.system(), this.platform.accent?.()]);
    return {
      values: { ...values, launchAtLogin: this.platform.loginItem?.get() ?? false },
      overridden: Object.keys(this.stores.preferences.overrides) as PreferenceKey[],
      palettes: [
        choiceOf('', t('Manifest'), solid(this.manifest().palette)),
        ...choices.list(cacheKey, solid),
      ],
      morePalettes: !choices.complete,
      displays: displayChoices(this.platform.displays()),
      hotkeyProblem: this.hotkeyProblem,
      hotkeyHelp: this.platform.hotkeyHelp?.(),
      commandLink: this.commandLink,
      canTap: Boolean(this.platform.tap),
      canBlend: this.platform.canBlend?.() ?? true,
    };
  }

  dispose(): void {
    this.watcher.close();
  }

  /** The desktop is asked for its accent only by a palette that wants it. */
  private systemFor(palette: Palette): SystemState {
    const accent = followsSystemAccent(palette) ? this.platform.accent?.() : undefined;
    return { ...this.platform.system(), accent };
  }

  private solid(palette: Palette, chromePalette: Preferences['chromePalette']): Theme {
    return resolvePalette(palette, { chromePalette, surfaceStyle: 'solid' }, this.systemFor(palette));
  }

  /** The shortcut in its tidy form if it can be had; otherwise the old one stays and the reason is shown. */
  private tryHotkey(typed: string): string | undefined {
    const parsed = parseHotkey(typed);
    const free = 'value' in parsed && this.platform.setHotkey?.(parsed.value) !== false;
    [this.recording, this.hotkey] = [false, undefined];
    if (free) return parsed.value;
    this.applyHotkey();
    this.hotkeyProblem = 'error' in parsed ? parsed.error : hotkeyTaken(parsed.value);
    return undefined;
  }
}
