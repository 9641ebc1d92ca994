// What can be told of a template without loading Liquid.

import { t } from '../base/messages';
import { isTemplate } from '../base/template-tags';

/** A template that stands for a whole folder, and so may start a path. */
export const PATH_ANCHOR = /^\{\{-?\s*(file\.folder|file\.path|env\.\w+)\s*-?\}\}/;

const INPUT_AT_START = /^\{\{-?\s*input\.([\p{L}\p{N}_-]+?)\s*-?\}\}/u;

/** The input that a text starts with, if it stands there with no filter. */
export function inputAtStart(text: string): { name: string; rest: string } | undefined {
  const [whole, name] = INPUT_AT_START.exec(text) ?? [];
  return whole && name ? { name, rest: text.slice(whole.length) } : undefined;
}

/**
 * The scheme that a target starts with, in lower case: "https", or "zoommtg" for an app's link. Only one that is
 * written out counts. A single letter is a Windows drive, and "Notes: March.txt" is a file.
 */
export const writtenScheme = (target: string): string | undefined =>
  /^([a-z][a-z\d+.-]+):(?!\s)/i.exec(target)?.[1]?.toLowerCase();

/** The written scheme, unless it is the web's. */
export function appScheme(target: string): string | undefined {
  const scheme = writtenScheme(target);
  return scheme === 'http' || scheme === 'https' ? undefined : scheme;
}

/** These name no app. They would run code, or open a script that no approval covers. */
const UNSAFE_SCHEMES = ['file', 'javascript', 'vbscript', 'data'];

/** Why Nook does not open a link, if it does not. */
export function linkProblem(target: string): string | undefined {
  const scheme = appScheme(target) ?? '';
  return UNSAFE_SCHEMES.includes(scheme)
    ? t(
        'Nook does not open "{scheme}:" links. To open a file, give "open" its path, like ~/Documents/plan.pdf.',
        { scheme },
      )
    : undefined;
}

/** `showIf` takes a bare expression as well as a template. */
export const asCondition = (text: string): string => (isTemplate(text) ? text : `{{ ${text} }}`);
