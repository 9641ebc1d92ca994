import Conf from 'conf';
import { stateRequests, type StateRequests } from '../nook/requests';
import { Workspace } from '../nook/workspace';
import type { Home } from '../system/paths';
import { toolServices } from '../system/services';
import { warn } from './output';

export const localWorkspace = (home: Home, readOnly = false): Workspace =>
  new Workspace({
    home,
    readOnly,
    services: toolServices(),
    notice: warn,
    open: (configName, options) => new Conf({ ...options, configName }),
  });

export const localRequests = (home: Home): StateRequests => stateRequests(localWorkspace(home));
