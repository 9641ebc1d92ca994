import type { Command } from 'commander';
import { t, type Message } from '../base/messages';
import { callApp } from './call';

/** A command that only sends the running notch an event of the same name. */
export const notchCommand =
  (type: 'hide' | 'toggle', description: Message) =>
  (program: Command): void => {
    program
      .command(type)
      .description(t(description))
      .action(() => callApp('steer', { type }));
  };
