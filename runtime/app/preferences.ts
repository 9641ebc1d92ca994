import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import type { Preferences } from '../base/preferences';
import type { Manifest } from '../base/types';
import { parseHotkey } from '../manifest/hotkey';
import { manifestSchema } from '../manifest/schema';
import { StoredRecord, type StorageOptions } from '../storage/storage';

export const startingValues = ({ appearance, window }: Manifest): Preferences => ({
  ...appearance,
  display: window.display,
  hotkey: window.hotkey,
  palette: '',
});

function isValid(key: string, value: unknown): boolean {
  if (key === 'hotkey') return typeof value === 'string' && 'value' in parseHotkey(value);
  if (key === 'palette' || key === 'display') return typeof value === 'string';
  const options = manifestSchema.properties?.appearance?.properties ?? {};
  if (!Object.hasOwn(options, key)) return false;
  return options[key]?.enum?.includes(value as string) ?? typeof value === 'boolean';
}

/** What the user changed, and nothing else, so that the manifest still decides the rest. */
export class PreferenceStore {
  private readonly record: StoredRecord<Record<string, unknown>>;

  constructor(storage: StorageOptions) {
    this.record = new StoredRecord(storage, {
      path: ['preferences'],
      key: 'nook.appearance.v1',
      version: 1,
      title: t('The record of your settings'),
      // Fields that this version cannot use stay in the file for one that can.
      read: ({ version, ...value }) => ({ value }),
    });
  }

  get overrides(): Partial<Preferences> {
    return Object.fromEntries(
      Object.entries(this.record.value).filter(([key, value]) => isValid(key, value)),
    );
  }

  /** The one way to change preferences. `undefined` hands a value back to the manifest. */
  change(changes: Record<string, unknown>): void {
    for (const [key, value] of Object.entries(changes)) {
      if (value !== undefined && !isValid(key, value))
        throw new Refusal(t('That is not a value for "{key}".', { key }));
    }
    this.record.save(
      Object.fromEntries(
        Object.entries({ ...this.record.value, ...changes }).filter(([, value]) => value !== undefined),
      ),
    );
  }
}
