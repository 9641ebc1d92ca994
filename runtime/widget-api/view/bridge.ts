import type { Bridge } from '../../protocol/intents';
import type { PackedState } from '../../protocol/packed-state';

declare global {
  interface Window {
    nook: Bridge<PackedState, File>;
  }
}

export const send: Window['nook']['send'] = (name, payload) => window.nook.send(name, payload);

/** Passes an intent to a widget's host, and gives its answer. */
export type Act = (intent: string, value?: string | number | boolean) => Promise<unknown>;
