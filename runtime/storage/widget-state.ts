import { t } from '../base/messages';
import { isRecord } from '../base/text';
import { slug, StoredRecord, type StorageOptions } from './storage';

/** How a widget is recognised after its manifest has been edited. */
export interface WidgetIdentity {
  type: string;
  id: string;
  label: string;
}

interface Slot extends WidgetIdentity {
  key: string;
  state?: unknown;
}

const isSlot = (slot: unknown): slot is Slot =>
  isRecord(slot) && ['type', 'id', 'label', 'key'].every((field) => typeof slot[field] === 'string');

/** What a nook's widgets keep: notes, timers. A removed widget's state stays, for when it comes back. */
export class WidgetStates {
  private readonly record: StoredRecord<{ slots: Slot[] }>;
  private slots: Slot[];

  constructor(storage: StorageOptions, nook: string) {
    this.record = new StoredRecord(storage, {
      path: ['nooks', slug(nook), 'widgets'],
      key: 'nook.widgets',
      version: 1,
      title: t('The record of your notes and timers'),
      read: ({ slots = [] }) => {
        const good = Array.isArray(slots) ? slots.filter(isSlot) : [];
        return { value: { slots: good }, damaged: !Array.isArray(slots) || good.length < slots.length };
      },
    });
    this.slots = this.record.value.slots;
  }

  /** A key for each widget: by its id, else by its label, else by its order among those left. */
  assign(widgets: WidgetIdentity[]): string[] {
    const free = new Set(this.slots);
    const taken = new Map<WidgetIdentity, Slot>();
    const rules: ((widget: WidgetIdentity, slot: Slot) => boolean)[] = [
      (widget, slot) => widget.id !== '' && widget.id === slot.id,
      (widget, slot) => (!widget.id || !slot.id) && widget.label === slot.label,
      (widget, slot) => !widget.id && !slot.id,
    ];
    for (const fits of rules) {
      for (const widget of widgets.filter((other) => !taken.has(other))) {
        const slot = this.slots.find(
          (other) => free.has(other) && other.type === widget.type && fits(widget, other),
        );
        if (slot && free.delete(slot)) taken.set(widget, slot);
      }
    }
    let next = this.slots.reduce((most, { key }) => Math.max(most, Number(key) || 0), 0);
    const used = widgets.map((widget) => ({ ...(taken.get(widget) ?? { key: String(++next) }), ...widget }));
    this.slots = [...used, ...[...free].filter(({ state }) => state !== undefined)];
    const holdsState = this.slots.some(({ state }) => state !== undefined);
    if (
      holdsState &&
      !this.record.locked &&
      JSON.stringify(this.slots) !== JSON.stringify(this.record.value.slots)
    ) {
      try {
        this.record.save({ slots: this.slots });
      } catch {
        // Only labels changed; the next change of state saves them too, or reports the failure.
      }
    }
    return used.map(({ key }) => key);
  }

  get(key: string): unknown {
    return this.slots.find((slot) => slot.key === key)?.state;
  }

  /** Keeps the state in memory even if saving fails, so that typed text is not taken from the screen. */
  set(key: string, state: unknown): void {
    this.slots = this.slots.map((slot) => (slot.key === key ? { ...slot, state } : slot));
    this.record.save({ slots: this.slots });
  }
}
