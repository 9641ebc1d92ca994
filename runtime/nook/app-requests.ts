import type { AppRequests } from './requests';
import type { Shell } from './shell';

export function appRequests(shell: Shell, quit: () => void): AppRequests {
  return {
    async status() {
      // So that the state and the bounds are both what is on the screen.
      await shell.placement.settled();
      return {
        running: true,
        state: shell.surface.mode,
        name: shell.nook.manifest.name,
        bounds: shell.placement.bounds,
        problems: [...shell.nooks.flatMap(({ problems }) => problems), ...shell.settings.problems],
        pid: process.pid,
        manifests: [...new Set([shell.active, ...shell.nooks])].map(({ file }) => file),
        card: shell.activities.shown,
      };
    },
    async steer(event) {
      shell.surface.send(event);
      await shell.placement.settled();
    },
    notify: async (card) => shell.activities.post(card),
    // After the answer has gone out.
    quit: async () => void setImmediate(quit),
  };
}
