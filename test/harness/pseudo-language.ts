import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js';
import { extractMessages } from '../../scripts/messages/extract';

/** Full-width letters are still readable, and no text that was missed has any. */
export const pseudo = (text) =>
  text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0));

function pseudoElements(elements) {
  for (const element of elements) {
    if (element.type === TYPE.literal) element.value = pseudo(element.value);
    for (const { value } of Object.values(element.options ?? {})) pseudoElements(value);
  }
  return elements;
}

/** The text of a catalogue that translates every message which the extraction finds. */
export function pseudoCatalogue() {
  const messages = [...extractMessages().messages].map(([source, { hasValues }]) => [
    source,
    hasValues ? printAST(pseudoElements(parse(source, { ignoreTag: true }))) : pseudo(source),
  ]);
  return JSON.stringify({ version: 1, locale: 'ja', messages: Object.fromEntries(messages) });
}

/** All that a page shows or speaks, less what is inside `except`. */
export const textsOf = (page, except) =>
  page.evaluate((skipped) => {
    const ATTRIBUTES = ['aria-label', 'aria-description', 'aria-valuetext', 'title', 'placeholder', 'alt'];
    return [...document.body.querySelectorAll('*')]
      .filter((element) => !element.closest(`script, style, ${skipped}`))
      .flatMap((element) => [
        ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map(({ data }) => data),
        ...ATTRIBUTES.map((name) => element.getAttribute(name) ?? ''),
      ]);
  }, except);
