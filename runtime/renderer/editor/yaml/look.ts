import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colors = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), color: 'var(--accentText)' },
  { tag: tags.comment, color: 'var(--tertiaryLabel)' },
  { tag: [tags.separator, tags.punctuation, tags.squareBracket, tags.brace], color: 'var(--secondaryLabel)' },
  { tag: [tags.labelName, tags.typeName, tags.meta], color: 'var(--warning)' },
]);

/** What Nook reads differently from YAML: a template, and a colour with no quotes, which is no comment. */
const special = new MatchDecorator({
  regexp: /\{\{.*?\}\}|\{%.*?%\}|(?<=[:,[-] *['"]?)#(?:[\da-f]{8}|[\da-f]{6}|[\da-f]{3})\b/gi,
  decoration: ([found]) => Decoration.mark({ class: found.startsWith('#') ? 'color' : 'template' }),
});

/** The rest of a long line starts further in than its first word, so that it does not pass for an outer key. */
const hanging = new MatchDecorator({
  regexp: /^[ \t]*(?:- +)*(?=\S)./g,
  decorate(add, from, _to, [lead]) {
    const columns = Math.min(24, lead.replaceAll('\t', '  ').length + 1);
    add(from, from, Decoration.line({ attributes: { style: `--hang: ${columns}ch` } }));
  },
});

const drawn = (decorator: MatchDecorator): Extension =>
  ViewPlugin.define(
    (view) => ({
      marks: decorator.createDeco(view),
      update({ docChanged, viewportChanged }: ViewUpdate) {
        if (docChanged || viewportChanged) this.marks = decorator.createDeco(view);
      },
    }),
    { decorations: ({ marks }) => marks },
  );

const tint = (color: string, percent: number): string =>
  `color-mix(in srgb, var(${color}) ${percent}%, transparent)`;

const theme = EditorView.theme({
  '&': { height: '100%', color: 'var(--primaryLabel)', fontSize: '12px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '18px', fontVariantLigatures: 'none' },
  '.cm-scroller::-webkit-scrollbar': { width: '10px' },
  '.cm-scroller:hover::-webkit-scrollbar-thumb': {
    border: '3px solid transparent',
    borderRadius: '5px',
    background: 'var(--quaternaryLabel) padding-box',
  },
  '.cm-content': { padding: '12px 0', caretColor: 'var(--primaryLabel)', userSelect: 'text', cursor: 'text' },
  '.cm-line': { padding: '0 8px 0 calc(8px + var(--hang, 0px))', textIndent: 'calc(-1 * var(--hang, 0px))' },
  '.cm-line::selection, .cm-line ::selection': { background: tint('--accent', 30) },
  '.cm-gutters': {
    border: 'none',
    background: 'var(--field)',
    color: 'var(--tertiaryLabel)',
    fontSize: '11px',
  },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', padding: '0 8px 0 0' },
  '.template, .template *': { color: 'var(--success)' },
  '.color, .color *': { color: 'var(--primaryLabel)' },
  '.pointed': { background: tint('--accent', 9), boxShadow: 'inset 2px 0 var(--accentText)' },
  '.error': { '--tone': 'var(--danger)' },
  '.warning': { '--tone': 'var(--warning)' },
  '.underline': {
    textDecoration: 'underline wavy var(--tone) 1px',
    textUnderlineOffset: '3px',
    textDecorationSkipInk: 'none',
  },
  '[data-problem]::after': {
    content: 'attr(data-problem)',
    display: 'block',
    margin: '4px 0 6px calc(-1 * var(--hang, 0px))',
    padding: '6px 8px',
    borderRadius: '6px',
    background: tint('--tone', 10),
    color: 'var(--tone)',
    font: '11px/15px var(--font)',
    textIndent: '0',
    whiteSpace: 'pre-line',
  },
  '.cm-line[data-problem]': { display: 'flow-root' },
});

export const look: Extension = [
  syntaxHighlighting(colors),
  EditorView.lineWrapping,
  EditorState.tabSize.of(2),
  drawn(special),
  drawn(hanging),
  theme,
];
