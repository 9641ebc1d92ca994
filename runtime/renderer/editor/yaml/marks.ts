// What is drawn over the text: its problems, and the lines of what is selected elsewhere.
import {
  StateEffect,
  StateField,
  type Extension,
  type Range,
  type StateEffectType,
  type Text,
} from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { TextRange } from '../../../base/edits';
import { hasErrors, type Problem } from '../../../base/problem';

/** A problem may lie past the end, where something is missing. */
export function offsetOf(text: Text, { line, column }: Problem): number {
  const { from, to } = text.line(Math.min(Math.max(line, 1), text.lines));
  return Math.min(from + column - 1, to);
}

function underline(problem: Problem, text: Text): Range<Decoration>[] {
  const from = offsetOf(text, problem);
  const rest = text.sliceString(from, text.lineAt(from).to);
  const { length } = /^.*?(?=:\s|:$|[,\]]|\s+#|\s*$)/.exec(rest)?.[0] ?? '';
  return length
    ? [Decoration.mark({ class: `underline ${problem.severity}` }).range(from, from + length)]
    : [];
}

/** CSS draws the messages. As elements between the lines, they made typing above them swallow a line break. */
function problemMarks(problems: Problem[], text: Text): Range<Decoration>[] {
  const lineOf = (problem: Problem): number => text.lineAt(offsetOf(text, problem)).from;
  const notes = [...new Set(problems.map(lineOf))].map((from) => {
    const here = problems.filter((problem) => lineOf(problem) === from);
    const attributes = { 'data-problem': here.map(({ message }) => message).join('\n') };
    return Decoration.line({ class: hasErrors(here) ? 'error' : 'warning', attributes }).range(from);
  });
  return [...notes, ...problems.flatMap((problem) => underline(problem, text))];
}

const pointedLine = Decoration.line({ class: 'pointed' });

function pointedMarks(range: TextRange | undefined, text: Text): Range<Decoration>[] {
  if (!range || range.to > text.length) return [];

  const [first, last] = [text.lineAt(range.from).number, text.lineAt(range.to).number];
  return Array.from({ length: last - first + 1 }, (_, at) => pointedLine.range(text.line(first + at).from));
}

/** Marks that move with the text until an effect replaces them. */
function marksOf<T>(
  effect: StateEffectType<T>,
  draw: (value: T, text: Text) => Range<Decoration>[],
): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { effects, changes, newDoc }) {
      const given = effects.findLast((one) => one.is(effect));
      return given ? Decoration.set(draw(given.value as T, newDoc), true) : marks.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

export const showProblems = StateEffect.define<Problem[]>();
export const showPointed = StateEffect.define<TextRange | undefined>();

export const marks: Extension = [marksOf(showProblems, problemMarks), marksOf(showPointed, pointedMarks)];
