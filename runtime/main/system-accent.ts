import { systemPreferences } from 'electron';
import { isLinux, isWindows } from '../os/platform';

/** The accent that the user chose for their desktop. Nothing is asked or watched until a palette wants it. */
export class SystemAccent {
  private value?: string;
  private started = false;

  constructor(private readonly changed: () => void) {}

  get(): string | undefined {
    if (!this.started) this.start();
    return this.value;
  }

  private start(): void {
    this.started = true;
    if (isLinux()) {
      // Older Electrons know no accent there. Without a session bus there is none to know.
      import('../os/portal-accent')
        .then(({ watchPortalAccent }) => watchPortalAccent((accent) => this.set(accent)))
        .catch(() => undefined);
      return;
    }

    const read = (): string => `#${systemPreferences.getAccentColor().replace('#', '')}`;
    const again = (): void => this.set(read());
    this.value = read();
    if (isWindows()) systemPreferences.on('accent-color-changed', again);
    else systemPreferences.subscribeLocalNotification('NSSystemColorsDidChangeNotification', again);
  }

  private set(value?: string): void {
    if (value === this.value) return;
    this.value = value;
    this.changed();
  }
}
