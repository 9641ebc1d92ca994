import { definition, deref, keysOf } from './schema';
import type { Schema } from './schema-types';
import { isEmpty, type TextNode } from './tree';

const QUOTE_IT =
  '"#" starts a comment, so the rest of this line is left out. To keep it, put quotes round the whole text.';

/** Slips of layout that YAML accepts with another meaning. Where that could act on the wrong files, it is an error. */
export function typingSlip(
  node: TextNode,
  schema: Schema,
  key: string,
): { message: string; error?: boolean } | undefined {
  const each = deref(schema.items ?? schema);
  const when = definition('when');
  if (isEmpty(node) && (schema === when || keysOf(when).some((name) => when.properties?.[name] === schema))) {
    const mend = node.cutOff
      ? QUOTE_IT
      : each === when
        ? 'Indent its conditions further than this line, or remove it.'
        : 'Give it a value, or remove it.';
    return { error: true, message: `"${key}" is empty, so this would take more than you meant. ${mend}` };
  }
  if (node.cutOff && each.type === 'string' && each['x-kind'] !== 'color') return { message: QUOTE_IT };
  if (isEmpty(node) && schema.items && each.type === 'object') {
    return {
      message: `"${key}" is empty, and is ignored. Indent its entries beneath it, or write [] for none.`,
    };
  }
  if (
    node.folded &&
    (each.discriminator || ['path', 'target', 'fileName', 'url'].includes(each['x-kind'] ?? ''))
  ) {
    return {
      error: true,
      message:
        'This runs on into the next line. Start each entry with "- ", a dash and a space, lined up with the others.',
    };
  }
  return undefined;
}
