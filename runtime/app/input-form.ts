import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { fieldsOf, tidied } from '../inputs/fields';
import type { NotchDriver } from '../notch/driver';
import type { InputsState, ViewState } from '../protocol/view-state';
import type { Nooks } from './nooks';
import type { Platform } from './platform';
import { failureSentence, type Reporter } from './reporter';
import type { RunningNook } from './running';

export interface InputFormParts {
  nooks: Pick<Nooks, 'all' | 'front'>;
  notch: Pick<NotchDriver, 'mode' | 'send'>;
  platform: Pick<Platform, 'choosePath'>;
  reporter: Reporter;
  changed(): void;
}

interface InputId {
  /** The id of the nook, since a field may be left just after the tab has changed. */
  nook: string;
  name: string;
}

/** Asks, in the notch, for the values that a nook needs. Settings shows the same fields. */
export class InputForm {
  private openFor?: RunningNook;
  private choosing = false;

  constructor(private readonly parts: InputFormParts) {}

  get isOpen(): boolean {
    const { front } = this.parts.nooks;
    return this.openFor === front && Object.keys(front.nook.manifest.inputs).length > 0;
  }

  get waiting(): ViewState['waiting'] {
    const { inputs, manifest } = this.parts.nooks.front.nook;
    if (this.isOpen || !Object.keys(manifest.inputs).length) return null;

    const named = [
      ...manifest.drop.map((part) => ({ part, name: part.name || t('A drop handler') })),
      ...manifest.watch.map((part) => ({ part, name: part.name || t('A watched folder') })),
      { part: manifest.hooks, name: t('A hook') },
    ].filter(({ part }) => inputs.lacking(part).length);
    if (!named.length) return null;

    const needs = inputs.lacking(named.map(({ part }) => part)).map((name) => inputs.label(name));
    return { label: [...new Set(named.map(({ name }) => name))].join(' · '), needs };
  }

  state({ inSettings }: { inSettings: boolean }): InputsState | null {
    const { nooks, platform } = this.parts;
    const { inputs, manifest } = nooks.front.nook;
    const fields = inSettings || this.isOpen ? fieldsOf(inputs).map(tidied) : [];
    if (!fields.length) return null;
    return { nook: manifest.id, title: manifest.name, fields, canChoose: Boolean(platform.choosePath) };
  }

  setOpen(open: boolean): void {
    this.openFor = open ? this.parts.nooks.front : undefined;
    this.parts.changed();
  }

  /** A nook that has just been installed shows its defaults too, since they are a stranger's. */
  welcome(): void {
    const { given, missing, loaded } = this.parts.nooks.front.nook.inputs;
    if (missing.length || (!given.size && Object.keys(loaded.manifest.inputs).length)) this.setOpen(true);
  }

  /** An update of this manifest may have brought an input that has no value yet. */
  askIfLacking(file: string): void {
    const { front } = this.parts.nooks;
    if (front.file === file && front.nook.inputs.missing.length) this.setOpen(true);
  }

  /** Gives what is wrong with the value, if anything. */
  async set({
    nook,
    name,
    value,
  }: InputId & { value?: string | number | boolean }): Promise<string | undefined> {
    const { nooks, notch, reporter } = this.parts;
    const running = nooks.all.find((other) => other.nook.manifest.id === nook);
    if (!running) return undefined;

    try {
      await running.nook.fillIn({ name, value: value === undefined ? undefined : String(value) });
    } catch (error) {
      // The keychain's dialog takes the focus, and the field may be gone when it is over.
      if (!(error instanceof Refusal) || notch.mode !== 'expanded') reporter.failed(error);
      return failureSentence(error);
    }
    if (nooks.all.includes(running)) running.apply();
    return undefined;
  }

  async choose({ nook, name }: InputId): Promise<string | undefined> {
    const { nooks, notch, platform } = this.parts;
    const field = fieldsOf(nooks.front.nook.inputs).find((other) => other.name === name);
    if (this.choosing || (field?.type !== 'file' && field?.type !== 'folder')) return undefined;

    const dialog = platform.choosePath?.({ kind: field.type, title: field.label, start: field.value });
    this.choosing = Boolean(dialog);
    const value = await dialog?.finally(() => (this.choosing = false));
    // The dialog took the focus, which closes the notch.
    notch.send({ type: 'show' });
    return value === undefined ? undefined : this.set({ nook, name, value });
  }
}
