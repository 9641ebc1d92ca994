import { Refusal } from '../base/errors';
import { t } from '../base/messages';

const SIGNATURES: [RegExp, string][] = [
  [/^.PNG/s, 'png'],
  [/^\xff\xd8\xff/, 'jpeg'],
  [/^GIF8/, 'gif'],
  [/^RIFF.{4}WEBP/s, 'webp'],
  [/^.{4}ftypavi[fs]/s, 'avif'],
  [/^(?!.*<html).*<svg[\s>]/s, 'svg+xml'],
];

/** A picture as a `data:` address, the only kind that the page may load. Inside `<img>`, an SVG runs nothing. */
export function pictureAddress(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 2000);
  const type = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (!type) throw new Refusal(t('it is not a PNG, JPEG, GIF, WebP, AVIF or SVG picture'));
  return `data:image/${type};base64,${bytes.toString('base64')}`;
}
