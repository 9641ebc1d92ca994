import { join } from 'node:path';
import Conf from 'conf';
import { editorHandlers } from '../../runtime/editor/handlers';
import { EditorSession } from '../../runtime/editor/session';
import { findHome } from '../../runtime/os/paths';
import { isMac } from '../../runtime/os/platform';
import { toolServices } from '../../runtime/os/services';
import { dispatchEditor } from '../../runtime/protocol/editor';
import { folder, later, read } from './files';

/** The whole editor but its window. `state` and `view` are what its page would hold; `desktop` answers its dialogs. */
export async function editInProcess(files, { file = 'nook.yaml', desktop = {}, place = folder(files) } = {}) {
  const [state, view, logged] = [{}, {}, []];
  const session = await EditorSession.open(join(place, file), {
    home: findHome({ NOOK_HOME: join(place, 'home') }),
    log: (...entry) => logged.push(entry),
    desktop: {
      locale: 'en-US',
      isMac: isMac(),
      openStore: (configName, options) => new Conf({ ...options, configName }),
      services: toolServices(),
      isDark: () => true,
      accent: () => undefined,
      sendState: (patch) => Object.assign(state, patch),
      sendView: (patch) => Object.assign(view, patch),
      ...desktop,
    },
  });
  later(() => session.close());

  const handlers = editorHandlers(session);
  const ask = async (name, payload = {}) => dispatchEditor(handlers, name, payload);
  await ask('ready');
  return {
    session,
    state,
    view,
    logged,
    place,
    ask,
    edit: (...edits) => ask('edit', { edits, seen: state.revision }),
    path: (...parts) => join(place, ...parts),
    text: () => read(place, file),
  };
}
