import { editableText, Refusal, t, type EditableText } from '../../runtime/widget-api/host';
import { tasksIn, withoutComments, type MarkdownTask } from './tasks';

const LINE = /[^\r\n]*(?:\r\n|\r|\n)/g;
const LINE_END = /\r\n|\r|\n/;
const LAST_LINE_END = /(\r\n|\r|\n)$/;

const nextBullet = (bullet: string): string => bullet.replace(/\d+/, (number) => String(Number(number) + 1));

/** Only these can change places without a change to either's line. */
export const areSiblings = (one: MarkdownTask, other: MarkdownTask): boolean =>
  one.parent === other.parent && one.indent === other.indent;

/** A Markdown text and its tasks. Each edit gives the new bytes, in which all other lines are as they were. */
export class Document {
  readonly tasks: MarkdownTask[];
  private readonly text: EditableText;
  private readonly lines: string[];
  private readonly lineEnd: string;
  /** The last line has no line end. One is added for editing, and removed from whichever line is last afterwards. */
  private readonly unended: boolean;

  constructor(readonly bytes: Buffer) {
    this.text = editableText(bytes);
    const { raw } = this.text;
    this.lineEnd = LINE_END.exec(raw)?.[0] ?? '\n';
    this.unended = Boolean(raw) && !/[\r\n]/.test(raw.slice(-1));
    this.lines = (this.unended ? raw + this.lineEnd : raw).match(LINE) ?? [];
    this.tasks = tasksIn(this.lines);
  }

  textOf(task: MarkdownTask): string {
    const words = withoutComments(this.text.read(task.text));
    return (task.opensComment ? words.replace(/%%(?!.*%%).*/, '') : words).trim();
  }

  find(key: string): MarkdownTask {
    const task = this.tasks.find((other) => other.key === key);
    if (!task) throw new Refusal(t('That item has changed meanwhile, so the list was left as it is.'));
    return task;
  }

  tick(key: string, { done }: { done: boolean }): Buffer {
    const task = this.find(key);
    if (task.done === done && !task.cancelled) return this.bytes;

    const line = this.lines[task.line] ?? '';
    const ticked = line.slice(0, task.box) + (done ? 'x' : ' ') + line.slice(line.indexOf(']', task.box));
    return this.bytesOf(this.lines.with(task.line, ticked));
  }

  /** After the last item and in its style, or else at the end. */
  add(items: string[]): Buffer {
    const last = this.tasks.findLast(({ parent }) => !parent);
    let bullet = last?.bullet ?? '-';
    const added = items.map((words) => {
      bullet = nextBullet(bullet);
      return `${last?.indent ?? ''}${bullet} [ ] ${this.text.spell(words)}${this.lineEnd}`;
    });

    const lines = this.lines.toSpliced(last?.end ?? this.lines.length, 0, ...added);
    if (tasksIn(lines).length !== this.tasks.length + items.length)
      throw new Refusal(t('The file ends in code or a comment that is never closed, so nothing was added.'));
    return this.bytesOf(lines);
  }

  /** Only its own line goes: the notch does not show the notes beneath it, so nobody has agreed to lose them. */
  remove(key: string): Buffer {
    const { line, opensComment } = this.find(key);
    if (opensComment)
      throw new Refusal(
        t('A comment of several lines starts in that item, so remove it in the file itself.'),
      );
    return this.bytesOf(this.lines.toSpliced(line, 1));
  }

  /** Puts an item, with all that is indented beneath it, in the place of a sibling. */
  move(key: string, targetKey: string): Buffer {
    const task = this.find(key);
    const target = this.find(targetKey);
    if (!areSiblings(task, target)) throw new Refusal(t('An item moves only among those of its own level.'));
    if (task === target) return this.bytes;

    const block = this.lines.slice(task.line, task.end);
    const at = target.line < task.line ? target.line : target.end - block.length;
    return this.bytesOf(this.lines.toSpliced(task.line, block.length).toSpliced(at, 0, ...block));
  }

  private bytesOf(lines: string[]): Buffer {
    const raw = lines.join('');
    return this.text.bytesOf(this.unended ? raw.replace(LAST_LINE_END, '') : raw);
  }
}
