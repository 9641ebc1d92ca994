import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { message } from '../base/messages';
import { CHANNELS, type Bridge } from '../protocol/intents';
import { exposeCatalogue } from './catalogue';

/** A picture dragged from a page has no path, and travels as bytes. */
const LARGEST_BLOB = 100_000_000;
const TOO_LARGE = message('That is over the limit of 100 MB. Save it as a file first.');

const catalogue = exposeCatalogue();

const bridge: Bridge<object, File> = {
  // The page cannot name a path: only a File that the user handed over yields one.
  send: (name: string, payload) =>
    name === 'drop'
      ? Promise.reject(new Error('Refused'))
      : ipcRenderer.invoke(CHANNELS.intent, name, payload),
  async drop(files, text, zone, pasted) {
    const paths = files.map((file) => webUtils.getPathForFile(file));
    const loose = files.filter((_, at) => !paths[at]);
    // Calling `t` would put its library into the preload, which is compiled at every start.
    if (loose.some(({ size }) => size > LARGEST_BLOB))
      throw new Error(catalogue?.messages[TOO_LARGE.code] || TOO_LARGE.code);
    const blobs = await Promise.all(
      loose.map(async (file) => ({
        bytes: new Uint8Array(await file.arrayBuffer()),
        type: file.type,
        name: file.name,
      })),
    );
    return ipcRenderer.invoke(CHANNELS.intent, 'drop', {
      zone,
      pasted,
      text,
      blobs,
      paths: paths.filter(Boolean),
    });
  },
  onState: (listener) => void ipcRenderer.on(CHANNELS.state, (_event, patch: object) => listener(patch)),
};

contextBridge.exposeInMainWorld('nook', bridge);
