import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { EDITOR_CHANNELS, type EditorBridge } from '../protocol/editor';
import { exposeCatalogue } from './catalogue';

const waiting = new Map<number, () => void>();
let tickets = 0;

ipcRenderer.on(EDITOR_CHANNELS.caughtUp, (_event, ticket: number) => {
  waiting.get(ticket)?.();
  waiting.delete(ticket);
});

/** An answer can overtake the state that was sent before it, so it also waits for a marker that is sent as the state is. */
const ask: EditorBridge['ask'] = async (name, payload) => {
  const ticket = ++tickets;
  const caughtUp = new Promise<void>((resolve) => waiting.set(ticket, resolve));
  const [answer] = await Promise.all([
    ipcRenderer.invoke(EDITOR_CHANNELS.ask, name, payload, ticket),
    caughtUp,
  ]);
  return answer;
};

const bridge: EditorBridge<File> = {
  // The page cannot name a sample: only a File that the user handed over yields a path.
  ask: (name, payload) =>
    name === 'sampleDropped' ? Promise.reject(new Error('Refused')) : ask(name, payload),
  async dropSample(file) {
    const path = webUtils.getPathForFile(file);
    if (path) await ask('sampleDropped', { path });
    return Boolean(path);
  },
  onState: (listener) =>
    void ipcRenderer.on(EDITOR_CHANNELS.state, (_event, patch: object) => listener(patch)),
  onView: (listener) => void ipcRenderer.on(EDITOR_CHANNELS.view, (_event, patch: object) => listener(patch)),
};

exposeCatalogue();
contextBridge.exposeInMainWorld('nookEditor', bridge);
