import { defaultKeymap, indentWithTab } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { Compartment, EditorState, Transaction } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import type { TextRange } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Problem } from '../../../base/problem';
import { look } from './look';
import { marks, offsetOf, showPointed, showProblems } from './marks';

export interface TextEvents {
  typed(): void;
  /** The user has put the cursor somewhere, without typing. */
  moved(): void;
}

/** The one change that makes one text into another, so that the cursor and the scrolling stay. */
function difference(old: string, text: string): TextRange & { insert: string } {
  const shorter = Math.min(old.length, text.length);
  let start = 0;
  while (start < shorter && old[start] === text[start]) start++;
  let end = 0;
  while (end < shorter - start && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

/** CodeMirror, with only what the pane needs of it. It has no undo of its own: that is the file's. */
export class TextView {
  private readonly view: EditorView;
  private readonly locking = new Compartment();

  constructor(host: HTMLElement, events: TextEvents) {
    const onUpdate = ({ transactions, docChanged, selectionSet }: ViewUpdate): void => {
      if (transactions.some((one) => one.annotation(Transaction.remote))) return;
      if (docChanged) events.typed();
      else if (selectionSet) events.moved();
    };
    // The page allows no new style elements, and in a shadow root CodeMirror needs none.
    const root = host.attachShadow({ mode: 'open' });
    this.view = new EditorView({
      root,
      parent: root,
      extensions: [
        ...[yaml(), lineNumbers(), highlightSpecialChars(), look, marks],
        keymap.of([...defaultKeymap, indentWithTab]),
        this.locking.of([]),
        EditorView.updateListener.of(onUpdate),
        EditorView.contentAttributes.of({
          'aria-label': t('YAML'),
          'aria-description': t('Tab indents. To leave, press Escape and then Tab.'),
          tabindex: '0',
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  get hasFocus(): boolean {
    return Boolean(this.view.root.activeElement);
  }

  show(text: string, problems: Problem[], { locked }: { locked: boolean }): void {
    this.view.dispatch({
      changes: text === this.text ? [] : difference(this.text, text),
      effects: [showProblems.of(problems), this.locking.reconfigure(EditorState.readOnly.of(locked))],
      annotations: Transaction.remote.of(true),
    });
  }

  point(range: TextRange | undefined, { scroll }: { scroll: boolean }): void {
    const { state } = this.view;
    const line = range && scroll && range.to <= state.doc.length && state.doc.lineAt(range.from);
    const reveal = line ? [EditorView.scrollIntoView(line.from, { yMargin: 72 })] : [];
    this.view.dispatch({ effects: [showPointed.of(range), ...reveal] });
  }

  goTo(problem: Problem, { focus }: { focus: boolean }): void {
    const anchor = offsetOf(this.view.state.doc, problem);
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
      annotations: Transaction.remote.of(true),
    });
    if (focus) this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }
}
