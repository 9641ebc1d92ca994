import { isRecord } from '../base/text';
import { childNode, type ManifestNode } from '../manifest/walk';
import { digest } from '../os/digest';

/** Values as they were chosen: sorted, and without defaults, so that a later Nook's new options change no key. */
export function canonicalForm(node: ManifestNode): unknown {
  if (Array.isArray(node.value)) return node.value.map((_, at) => canonicalForm(childNode(node, String(at))));
  if (!isRecord(node.value)) return node.value;

  const chosen = Object.keys(node.value)
    .sort()
    .map((key) => childNode(node, key));
  const differs = ({ value, option }: ManifestNode): boolean =>
    JSON.stringify(value) !== JSON.stringify(option.default);
  return chosen.filter(differs).map((child) => [child.key, canonicalForm(child)]);
}

export const hashOf = (value: unknown): string => digest(JSON.stringify(value));
