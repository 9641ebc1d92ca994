import { isRecord } from '../base/text';
import type { Manifest } from '../base/types';
import type { Values } from '../manifest/places';

function withUses(loaded: unknown, written: unknown, { isWidget }: { isWidget: boolean }): unknown {
  if (isWidget && isRecord(written) && Object.hasOwn(written, 'use')) return written;
  if (Array.isArray(loaded) && Array.isArray(written))
    return loaded.map((entry, at) => withUses(entry, written[at], { isWidget }));
  if (!isRecord(loaded) || !isRecord(written)) return loaded;

  const entries = Object.entries(loaded).map(([key, value]) => [
    key,
    withUses(value, written[key], { isWidget: ['home', 'items', 'leading', 'trailing'].includes(key) }),
  ]);
  return Object.fromEntries(entries);
}

/** A loaded manifest as the forms show it: with defaults, with each part as its `use`, and without the parts' sources. */
export function asWritten(loaded: Manifest, written: Values): Manifest {
  const own = Object.entries(loaded.data).filter(([name]) => Object.hasOwn(written.data ?? {}, name));
  // The id that loading gives a manifest without one is not in the file.
  const id = typeof written.id === 'string' ? written.id : '';
  return withUses({ ...loaded, id, data: Object.fromEntries(own) }, written, { isWidget: false }) as Manifest;
}
