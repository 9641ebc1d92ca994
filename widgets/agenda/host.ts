import { documentFeed } from '../../runtime/data/document';
import type { AgendaWidget } from '../../runtime/manifest/types';
import { decodeText } from '../../runtime/system/decode';
import type { Host, HostContext } from '../host';
import type { Occurrence } from './calendar';

const LARGEST = 10_000_000;
const DAY = 86_400_000;
/** Events beyond the limit move up as earlier ones end. */
const KEPT = 100;

export default (context: HostContext<AgendaWidget>): Host<Occurrence[]> => {
  const feed = documentFeed(context, LARGEST, async (bytes) => {
    const { eventsBetween } = await import('./calendar');
    return (
      await eventsBetween(decodeText(bytes).text, Date.now(), Date.now() + context.options.days * DAY)
    ).slice(0, KEPT);
  });
  return { feed, state: () => feed.value ?? [] };
};
