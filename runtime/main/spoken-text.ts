import type { WebContents } from 'electron';
import { t } from '../base/messages';

/** The part of a node of Chromium's accessibility tree that is read here. */
interface Node {
  nodeId: string;
  ignored: boolean;
  role?: { value: string };
  name?: { value?: string };
  value?: { value?: unknown };
  childIds?: string[];
  properties?: { name: string; value: { value?: unknown } }[];
}

/** A screen reader says these whole, by their name and value. */
const CONTROLS =
  /^(button|link|image|textbox|slider|meter|progressbar|switch|checkbox|radio|tab|option|combobox)$/;
/** What is in one of these belongs on one line. */
const ROWS = /^(listitem|row|paragraph|heading)$/;

const tidy = (text: unknown): string =>
  String(text ?? '')
    .replace(/\s+/g, ' ')
    .trim();
const property = (node: Node, wanted: string): unknown =>
  node.properties?.find(({ name }) => name === wanted)?.value.value;

function spoken(node: Node, nodes: Map<string, Node>): string[] {
  const role = node.role?.value ?? '';
  const name = tidy(node.name?.value);
  if (CONTROLS.test(role)) {
    const isChosenTab = role === 'tab' && property(node, 'selected') === true;
    const isOn = isChosenTab || property(node, 'checked') === 'true' || property(node, 'pressed') === 'true';
    const value = tidy(property(node, 'valuetext')) || tidy(node.value?.value) || (isOn ? t('on') : '');
    return [[name, value].filter(Boolean).join(': ')];
  }

  const lines = [''];
  for (const child of (node.childIds ?? []).flatMap((id) => nodes.get(id) ?? [])) {
    // Pieces of text that stand side by side are one line. A box that has no meaning still parts them.
    if (child.role?.value === 'StaticText') lines.push(`${lines.pop()}${child.name?.value ?? ''}`);
    else if (child.role?.value !== 'ListMarker') lines.push(...spoken(child, nodes), '');
  }

  const said = lines.map((line) => line.trim()).filter(Boolean);
  if (ROWS.test(role)) return [said.join('  ')];
  const addsName = name && role !== 'RootWebArea' && !said.some((line) => tidy(line).includes(name));
  return addsName ? [name, ...said] : said;
}

/** The words of a page in reading order, as a screen reader gets them. */
export async function spokenText({ debugger: tools }: WebContents): Promise<string> {
  tools.attach();
  const { nodes } = (await tools.sendCommand('Accessibility.getFullAXTree')) as { nodes: Node[] };
  tools.detach();

  const [root] = nodes;
  return root ? spoken(root, new Map(nodes.map((node) => [node.nodeId, node]))).join('\n') : '';
}
