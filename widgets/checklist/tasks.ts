// Task list items, as GitHub Flavored Markdown has them, with Obsidian's further marks and its comments.
import { digest, Refusal, t } from '../../runtime/widget-api/host';

/** Text that was pasted from a web page has no-break spaces. Lines are not decoded, so one may be two bytes. */
const SPACE = String.raw`(?:[ \t]|\xc2?\xa0)`;
/** Any one sign may stand in the box, but for a digit: "- [1] Smith" is a reference. */
const BOX = String.raw`\[([ -/:-Z\\^-~]|\xc2?\xa0)\]`;
const TASK = new RegExp(
  String.raw`^([ \t>]*)([-*+]|\d{1,9}[.)])(${SPACE}+)${BOX}(?:${SPACE}+([^\r\n]*)|(?=[\r\n]))`,
);
const FENCE = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?(`{3,}(?=[^`]*$)|~{3,})/;
const COMMENT = /%%/;
const CODE_OR_COMMENT = /`[^`]*`|%%.*?%%/g;
const TAB_STOP = 4;
const MOST_TASKS = 2000;

export interface MarkdownTask {
  /** Names it by its words, so that an edit elsewhere in the file cannot make it stand for another. */
  key: string;
  /** As the file spells it. */
  text: string;
  done: boolean;
  /** Marked "[-]". Any mark but that and "[x]", such as "[/]" or "[>]", is of a task that is still open. */
  cancelled: boolean;
  /** A comment starts in its line and ends in a later one. */
  opensComment?: boolean;
  line: number;
  /** The line after the last that is indented beneath it. */
  end: number;
  /** What comes before its bullet. */
  indent: string;
  bullet: string;
  /** Where in its line the tick goes. */
  box: number;
  parent?: MarkdownTask;
}

const isBlank = (line: string): boolean => /^[ \t>]*[\r\n]*$/.test(line);

function columnOf(line: string): number {
  const [indent = ''] = /^[ \t>]*/.exec(line) ?? [];
  return [...indent].reduce((column, one) => column + (one === '\t' ? TAB_STOP - (column % TAB_STOP) : 1), 0);
}

function frontMatterEnd(lines: string[]): number {
  if (!/^---\s*$/.test(lines[0] ?? '')) return 0;

  // Between two rules, a list is still a list.
  const startsWithKey = /^[^\s:#*+-][^:]*:/.test(lines[1] ?? '');
  return startsWithKey ? lines.findIndex((line, at) => at > 0 && /^(---|\.\.\.)\s*$/.test(line)) + 1 : 0;
}

/** Leaves alone a "%%" that is in code. */
export const withoutComments = (text: string): string =>
  text.replace(CODE_OR_COMMENT, (found) => (found.startsWith('`') ? found : ''));

/**
 * If this text opens code or a comment: the pattern of the line that ends it. A "%%" that follows words opens one
 * only if a later line may close it, since "100%% sure" must not hide the rest of a file.
 */
function closerOf(text: string, mayBeClosed: boolean): RegExp | undefined {
  const fence = FENCE.exec(text)?.[1];
  if (fence) return new RegExp(`^[ \\t>]*${fence.charAt(0)}{${fence.length},}\\s*$`);
  if (/^[ \t>]*<!--/.test(text)) return text.includes('-->') ? undefined : /-->/;

  const rest = text.replace(CODE_OR_COMMENT, (found) => (found.startsWith('`') ? 'code' : ''));
  return (mayBeClosed ? COMMENT : /^[ \t>]*%%/).test(rest) ? COMMENT : undefined;
}

function taskAt(text: string, line: number, parent?: MarkdownTask): MarkdownTask | undefined {
  const [whole, indent = '', bullet = '', gap = '', tick, words = ''] = TASK.exec(text) ?? [];
  if (!whole) return undefined;

  const box = indent.length + bullet.length + gap.length + 1;
  const [done, cancelled] = [tick === 'x' || tick === 'X', tick === '-'];
  return { key: '', text: words, done, cancelled, line, end: line + 1, indent, bullet, box, parent };
}

/** Tasks with the same text are told apart by their order. Their keys change when their number does. */
function assignKeys(tasks: MarkdownTask[]): void {
  const byText = new Map<string, MarkdownTask[]>();
  for (const task of tasks) byText.set(task.text, [...(byText.get(task.text) ?? []), task]);

  for (const [text, group] of byText)
    for (const [at, task] of group.entries()) task.key = `${digest(text).slice(0, 16)}-${at}-${group.length}`;
}

/** Each of `lines` has its line end. What looks like a task in code, a comment or front matter is none. */
export function tasksIn(lines: string[]): MarkdownTask[] {
  const tasks: MarkdownTask[] = [];
  const start = frontMatterEnd(lines);
  const lastComment = lines.findLastIndex((line) => COMMENT.test(line));
  let open: MarkdownTask | undefined;
  let closer: RegExp | undefined;

  for (const [at, line] of lines.entries()) {
    if (at < start || isBlank(line)) continue;

    // An item holds what is indented as far as its words.
    const column = columnOf(line);
    while (!closer && open && column <= columnOf(open.indent) + open.bullet.length) open = open.parent;
    for (let holder = open; holder; holder = holder.parent) holder.end = at + 1;

    if (closer) {
      // Another comment may start in the line where one ends.
      if (closer === COMMENT && closer.test(line))
        closer = closerOf(line.slice(line.indexOf('%%') + 2), at < lastComment);
      else if (closer.test(line)) closer = undefined;
      continue;
    }
    closer = closerOf(line, at < lastComment);
    const task = taskAt(line, at, open);
    if (task) tasks.push(Object.assign(task, { opensComment: closer === COMMENT }));
    if (tasks.length > MOST_TASKS) throw new Refusal(t('a checklist holds 2,000 items at most'));
    open = task ?? open;
  }

  assignKeys(tasks);
  return tasks;
}
