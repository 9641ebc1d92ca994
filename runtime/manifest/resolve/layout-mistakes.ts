import { message, sentences, t } from '../../base/messages';
import type { Place } from '../../base/problem';
import type { Schema } from '../../base/schema-types';
import { sameWord } from '../../base/suggest';
import { isEmpty, type TextNode } from '../read/tree';
import { definition, deref, keysOf, variantsOf } from '../schema';

const QUOTE_IT = message(
  '"#" starts a comment, so the rest of this line is left out. To keep it, put quotes round the whole text.',
);

const NO_PALETTE = message(
  'A colour is not a palette, so this is ignored. Put it on an indented line below, like "accent: #ff8800".',
);

const SLASH_COMMENT = message('A comment starts with "#". Write that in place of "//".');
/** No value of these kinds has " // " in it. */
const NEVER_SLASHES = ['duration', 'size', 'pixels', 'color'];
/** One of these can, so it still loads. In a text or a command it is not even doubtful. */
const RARELY_SLASHES = ['path', 'target', 'glob', 'extension', 'icon'];

export interface LayoutMistake {
  message: string;
  error?: boolean;
  /** Where it is, if not at the start of the value. */
  place?: Place;
}

const isWidgetOrAction = (text: string): boolean =>
  ['widget', 'action'].some((group) => sameWord(text, [...variantsOf(definition(group)).keys()]));

/** An entry that is indented too far becomes the end of the text above it. */
function swallowedEntry({ swallowed }: TextNode, schema: Schema): LayoutMistake | undefined {
  if (!swallowed) return undefined;

  const each = deref(schema.items ?? schema);
  const text = t(
    'This line is indented so far that it is read as a part of the line above. Line its dash up with those of the entries it belongs with.',
  );
  const isText = each.type === 'string' && !each.enum && !each['x-kind'];
  const isMain = each.type === 'object' && !each.discriminator;
  if (!isText && !isMain && !['glob', 'condition'].includes(each['x-kind'] ?? ''))
    return { error: true, message: text, place: swallowed.place };

  // Text may hold a list of its own.
  const doubtful = each['x-kind'] || isWidgetOrAction(swallowed.text.trim());
  return doubtful ? { message: text, place: swallowed.place } : undefined;
}

function slashComment({ plain, text }: TextNode, each: Schema): LayoutMistake | undefined {
  if (!plain || !/\s\/\//.test(text)) return undefined;

  const kind = each['x-kind'] ?? '';
  if (RARELY_SLASHES.includes(kind)) return { message: t(SLASH_COMMENT) };

  const isWord =
    each.discriminator ?? each.enum ?? ['number', 'integer', 'boolean'].includes(String(each.type));
  return isWord || NEVER_SLASHES.includes(kind) ? { message: t(SLASH_COMMENT), error: true } : undefined;
}

/** Mistakes of layout that YAML accepts with another meaning. Where that could act on the wrong files, it is an error. */
export function layoutMistake(node: TextNode, schema: Schema, key: string): LayoutMistake | undefined {
  const swallowed = swallowedEntry(node, schema);
  if (swallowed) return swallowed;

  const each = deref(schema.items ?? schema);
  const when = definition('when');
  if (isEmpty(node) && (schema === when || keysOf(when).some((name) => when.properties?.[name] === schema))) {
    const fix = node.cutOff
      ? t(QUOTE_IT)
      : each === when
        ? t('Indent its conditions further than this line, or remove it.')
        : t('Give it a value, or remove it.');
    return {
      error: true,
      message: sentences(t('"{key}" is empty, so this would take more than you meant.', { key }), fix),
    };
  }
  const comment = slashComment(node, each);
  if (comment) return comment;
  if (node.cutOff && isEmpty(node) && each === definition('palette')) return { message: t(NO_PALETTE) };
  if (node.cutOff && each.type === 'string' && each['x-kind'] !== 'color') return { message: t(QUOTE_IT) };
  if (isEmpty(node) && schema.items && each.type === 'object') {
    return {
      message: t('"{key}" is empty, and is ignored. Indent its entries beneath it, or write [] for none.', {
        key,
      }),
    };
  }
  if (
    node.folded &&
    (each.discriminator || ['path', 'target', 'fileName', 'url'].includes(each['x-kind'] ?? ''))
  ) {
    return {
      error: true,
      message: t(
        'This runs on into the next line. Start each entry with "- ", a dash and a space, lined up with the others.',
      ),
    };
  }
  return undefined;
}
