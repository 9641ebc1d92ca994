import Conf from 'conf';
import { stateRequests } from '../app/requests';
import { Stores } from '../app/stores';
import { callDirectly } from '../files/disk';
import type { Home } from '../os/paths';
import { toolServices } from '../os/services';
import type { StateRequests } from '../protocol/requests';
import { warn } from './output';

export const localStores = (home: Home, readOnly = false): Stores =>
  new Stores({
    home,
    readOnly,
    services: toolServices(),
    notice: warn,
    open: (configName, options) => new Conf({ ...options, configName }),
  });

export function localRequests(home: Home): StateRequests {
  callDirectly();
  return stateRequests(localStores(home));
}
