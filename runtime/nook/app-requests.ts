import type { AppRequests } from './requests';
import type { Shell } from './shell';

export function appRequests(shell: Shell, quit: () => void): AppRequests {
  return {
    status: async () => ({
      running: true,
      state: shell.surface.mode,
      name: shell.nook.manifest.name,
      bounds: shell.placement.bounds,
      problems: [...shell.nooks.flatMap(({ problems }) => problems), ...shell.settings.problems],
      pid: process.pid,
      manifests: [...new Set([shell.active, ...shell.nooks])].map(({ file }) => file),
      card: shell.activities.shown,
    }),
    async steer(event) {
      const before = shell.surface.mode;
      shell.surface.send(event);
      // So that a `status` straight afterwards has the new bounds.
      if (shell.surface.mode !== before) await shell.placement.measured();
    },
    notify: async (card) => shell.activities.post(card),
    // After the answer has gone out.
    quit: async () => void setImmediate(quit),
  };
}
