import { t } from '../base/messages';
import type { Report } from '../base/problem';
import type { Manifest } from '../base/types';
import { allowedHostsOf, sourcesIn, type Addressed } from '../data/allowed-hosts';
import { placeIn, placesOf } from '../manifest/places';
import type { ManifestNode } from '../manifest/walk';
import { inputAtStart } from '../template/syntax';

function getsHostFromInput(url: string, { data, inputs }: Manifest): boolean {
  const addresses = [url, ...sourcesIn(url).map((name) => data[name]?.url ?? '')];
  return addresses.some((address) => inputs[inputAtStart(address)?.name ?? '']?.type === 'url');
}

/** For the widgets that have `hosts`. An address from data needs hosts that an approval can name. */
export function reviewHosts(widgets: ManifestNode[], manifest: Manifest, report: Report): void {
  const sources = manifest.data;
  for (const { value, place } of widgets) {
    const widget = value as Partial<Addressed>;
    const { url, hosts = [] } = widget;
    if ([widget, hosts].some((part) => placesOf(part)?.flawed) || report.incomplete) continue;

    if (url === undefined) {
      if (hosts.length)
        report.error(
          placeIn(widget, 'hosts', place),
          'misplaced',
          t('"hosts" is for an address, and this has no "url". Remove it.'),
        );
    } else if (!allowedHostsOf({ url, hosts }, sources).hosts.length && !getsHostFromInput(url, manifest)) {
      report.error(
        placeIn(widget, 'url', place),
        'missing',
        t(
          'This address could lead anywhere, so it cannot be approved. Name the hosts that it may use, like "hosts: [images.example.com]".',
        ),
      );
    }
  }
}
