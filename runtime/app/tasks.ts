import type { Task } from '../protocol/view-state';
import type { DropOptions } from '../rules/drop';

const MAX_SHOWN = 3;
const PROGRESS_EVERY_MS = 100;
/** Quick work finishes without a bar, for which the notch would grow and at once shrink again. */
const SHOW_AFTER_MS = 500;
export const LINGER = { brief: 8000, undo: 30_000, untilRead: Infinity };

export interface SayOptions {
  undo?: () => void;
  linger?: number;
  /** By default the text. */
  topic?: string;
}

interface Entry {
  task: Task;
  act?: () => void;
  timer?: NodeJS.Timeout;
  /** A newer entry on the same topic replaces this one. */
  topic?: string;
}

/** The lines at the foot of the open notch: work in progress, and what came of it. */
export class Tasks {
  private entries: Entry[] = [];
  private count = 0;
  private readonly working = new Map<AbortController, Promise<unknown>>();

  constructor(private readonly changed: () => void) {}

  list(): Task[] {
    return this.entries.map(({ task }) => task);
  }

  say(text: string, tone: 'done' | 'trouble', { undo, linger, topic = text }: SayOptions = {}): void {
    const entry: Entry = {
      task: { id: ++this.count, text, tone, offer: undo && 'Undo' },
      act: undo,
      topic,
    };
    const finished = this.entries.filter(({ task }) => task.tone !== 'working');
    const others = finished.filter((other) => other.topic !== topic);
    for (const old of finished) if (!others.slice(1 - MAX_SHOWN).includes(old)) this.remove(old);
    const wait = linger ?? (undo || tone === 'trouble' ? LINGER.undo : LINGER.brief);
    if (wait < Infinity) entry.timer = setTimeout(() => this.remove(entry), wait).unref();
    this.entries.push(entry);
    this.changed();
  }

  /** Shows work as it goes, with a way to cancel it. */
  async track<T>(name: string, work: (options: DropOptions) => Promise<T>): Promise<T> {
    const stop = new AbortController();
    const entry: Entry = {
      task: { id: ++this.count, text: name, tone: 'working', offer: 'Cancel' },
      act: () => stop.abort(),
    };
    let latest = entry.task;
    const show = (): void => {
      entry.timer = setTimeout(show, PROGRESS_EVERY_MS);
      if (this.entries.includes(entry) && entry.task === latest) return;
      entry.task = latest;
      if (!this.entries.includes(entry)) this.entries.push(entry);
      this.changed();
    };
    entry.timer = setTimeout(show, SHOW_AFTER_MS);
    const done = work({
      signal: stop.signal,
      progress: ({ label, fraction }) => (latest = { ...latest, text: label, fraction }),
    });
    this.working.set(stop, done);
    return done.finally(() => {
      this.working.delete(stop);
      this.remove(entry);
    });
  }

  /** Presses a line's button, or dismisses it. */
  answer(id: number, act: boolean): void {
    const entry = this.entries.find(({ task }) => task.id === id);
    if (entry && entry.task.tone !== 'working') this.remove(entry);
    if (act) entry?.act?.();
  }

  forget(topic: string): void {
    for (const entry of this.entries.filter((other) => other.topic === topic)) this.remove(entry);
  }

  /** Removes the lines with an Undo before a new drop, since they would be taken for that drop's. */
  withdrawUndos(): void {
    for (const entry of this.entries.filter(({ task }) => task.offer === 'Undo')) this.remove(entry);
  }

  /** Resolves once the work has cleaned up after itself. */
  async cancelAll(): Promise<void> {
    for (const stop of this.working.keys()) stop.abort();
    await Promise.allSettled(this.working.values());
  }

  private remove(entry: Entry): void {
    clearTimeout(entry.timer);
    this.entries = this.entries.filter((other) => other !== entry);
    this.changed();
  }
}
