import { join } from 'node:path';
import { Refusal } from '../../base/errors';
import type { ImageAction } from '../../base/types';
import type { PictureFormat } from '../../files/pictures';
import { asks, type ActionKind } from '../action';
import { hasNoEnding } from '../choices';

const FORMATS = new Map<string, PictureFormat>([
  ['jpg', 'jpeg'],
  ['jpeg', 'jpeg'],
  ['png', 'png'],
  ['webp', 'webp'],
  ['avif', 'avif'],
]);

export default {
  words: ['Convert', 'Converting', 'Converted'],
  brief: ({ format, to }) =>
    `${format === 'same' ? 'resize' : `convert to ${format.toUpperCase()}`}${to && ` into ${to}`}`,
  phrase: ({ format, to }) =>
    `${format === 'same' ? 'make a resized copy' : `convert it to ${format.toUpperCase()}`}${to && ` in ${to}`}`,
  effect: 'changesFiles',
  takes: 'each',
  leaves: 'item',
  resultIn: ({ to }) => (to ? undefined : 'storage'),
  gives: null,
  needsFile: () => true,
  readsBytes: () => true,
  approval: asks(({ to }) => (to ? `write pictures into ${to}` : undefined)),
  checks: {},

  async plan(action, [item], planning, tools) {
    const { convertPicture, creating, fitName, folderFor, publishBytes, splitName } = tools;
    const mayBePicture = item.kind ? item.kind === 'image' : hasNoEnding(item.name);
    if (!mayBePicture) throw new Refusal('it is not a picture');
    // Most are TIFF files, whose first picture is only a small preview.
    if (tools.isRawPhoto(item.name))
      throw new Refusal("it is a camera's raw file, which Nook cannot develop");

    const { stem, ending } = splitName(item.name);
    const own = FORMATS.get(ending.slice(1).toLowerCase());
    const format = FORMATS.get(action.format) ?? own ?? 'png';
    const name = format === own ? item.name : fitName(stem, format === 'jpeg' ? '.jpg' : `.${format}`);
    const path = join(await folderFor(action.to, item, planning), name);

    const { ifExists } = action;
    const wanted = { ...action, format };
    const { dropped, ...copy } = item;
    if (copy.picture?.size) copy.picture = { ...copy.picture, size: tools.fitted(copy.picture.size, wanted) };

    const from = planning.sourceOf(item);
    const recipe = JSON.stringify([format, action.quality, action.maxWidth, action.maxHeight]);
    const content = from
      ? tools.contentMade({ from, recipe }, (signal) => convertPicture(from, wanted, signal))
      : undefined;
    const step = await creating(
      [item],
      copy,
      { path, ifExists, as: 'conversion', content },
      planning,
      async (care) => {
        await care.stillness?.survey(item.path, care.signal);
        const bytes = await convertPicture(item.path, wanted, care.signal);
        care.signal?.throwIfAborted();
        return publishBytes(path, ifExists, bytes, care);
      },
    );
    if (!step.perform || !dropped) return step;

    return {
      ...step,
      async foresee({ thorough }) {
        if (thorough) await tools.rehearsePicture(dropped, wanted);
        // An empty file may be about to be written, which the run waits for.
        else if (item.size) await tools.glanceAtPicture(dropped);
      },
    };
  },
} satisfies ActionKind<ImageAction>;
