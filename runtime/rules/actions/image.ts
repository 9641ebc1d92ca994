import { join } from 'node:path';
import { Refusal } from '../../base/errors';
import { message, t } from '../../base/messages';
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
  working: message('Converting {name}'),
  steps: { placed: [message('Convert {name} to {path}'), message('Converted {name} to {path}')] },
  briefValues: ({ format, to }) => ({ format: format === 'same' ? '' : format.toUpperCase(), to }),
  brief: ({ format, to }) => {
    if (!format) return to ? t('resize into {to}', { to }) : t('resize');
    return to ? t('convert to {format} into {to}', { format, to }) : t('convert to {format}', { format });
  },
  label: ({ format, to }) => {
    if (!format) return to ? t('Resize into {to}', { to }) : t('Resize');
    return to ? t('Convert to {format} into {to}', { format, to }) : t('Convert to {format}', { format });
  },
  phrase({ format, to }) {
    if (format === 'same') return to ? t('make a resized copy in {to}', { to }) : t('make a resized copy');
    const values = { format: format.toUpperCase(), to };
    return to ? t('convert it to {format} in {to}', values) : t('convert it to {format}', values);
  },

  effect: 'changesFiles',
  takes: 'each',
  leaves: 'item',
  resultIn: ({ to }) => (to ? undefined : 'storage'),
  gives: null,
  needsFile: () => true,
  readsBytes: () => true,
  approval: asks(({ to }) => (to ? t('write pictures into {to}', { to }) : undefined)),
  checks: {},

  async plan(action, [item], planning, tools) {
    const { convertPicture, creating, fitName, folderFor, publishBytes, splitName } = tools;
    const mayBePicture = item.kind ? item.kind === 'image' : hasNoEnding(item.name);
    if (!mayBePicture) throw new Refusal(t('it is not a picture'));
    // Most are TIFF files, whose first picture is only a small preview.
    if (tools.isRawPhoto(item.name))
      throw new Refusal(t("it is a camera's raw file, which Nook cannot develop"));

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
      async (options) => {
        await options.writeGuard?.listTree(item.path, options.signal);
        const bytes = await convertPicture(item.path, wanted, options.signal);
        options.signal?.throwIfAborted();
        return publishBytes(path, ifExists, bytes, options);
      },
    );
    if (!step.perform || !dropped) return step;

    return {
      ...step,
      async verify({ thorough }) {
        if (thorough) await tools.checkConversion(dropped, wanted);
        // An empty file may be about to be written, which the run waits for.
        else if (item.size) await tools.checkPictureHeader(dropped);
      },
    };
  },
} satisfies ActionKind<ImageAction>;
