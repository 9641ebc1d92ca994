import type { Manifest } from '../base/types';
import { placeStart } from '../manifest/bind-inputs';
import { isWidget, rootNode, nodesIn, templateOf, type ManifestNode } from '../manifest/walk';
import { variablesIn } from '../template/template';

/** Which inputs each part of a manifest reads, itself or through a source. A row does not count those of its widgets. */
export class InputUsage {
  private readonly inputs = new Map<unknown, Set<string>>();
  private readonly sources = new Map<unknown, Set<string>>();
  /** The inputs that start an address or a path and were not bound, by part. */
  private readonly starts = new Map<unknown, Set<string>>();

  constructor(private readonly manifest: Manifest) {
    if (!Object.keys(manifest.inputs).length) return;

    for (const node of nodesIn(rootNode(manifest, ''))) {
      const start = placeStart(node, manifest.inputs);
      if (start) for (const names of [this.inputs, this.starts]) note(names, node, start.name);

      const template = templateOf(node);
      for (const [root, name] of template ? variablesIn(template) : []) {
        if (name && root === 'input') note(this.inputs, node, name);
        if (name && root === 'data') note(this.sources, node, name);
      }
    }
  }

  /** `part` is a widget, a source, a list of actions or any other object of the manifest; or else a template. */
  of(part: object | string): string[] {
    return this.gather(this.inputs, part);
  }

  startsOf(part: object | string): string[] {
    return this.gather(this.starts, part);
  }

  private gather(names: Map<unknown, Set<string>>, part: object | string): string[] {
    const read = (wanted: string): string[] =>
      variablesIn(String(part)).flatMap(([root, name]) => (root === wanted && name ? name : []));
    const isTemplate = typeof part === 'string';

    const own = isTemplate && names === this.inputs ? read('input') : (names.get(part) ?? []);
    const sources = new Set(isTemplate ? read('data') : this.sources.get(part));
    // A source may itself read others.
    for (const source of sources)
      for (const other of this.sources.get(this.manifest.data[source]) ?? []) sources.add(other);

    const indirect = [...sources].flatMap((source) => [...(names.get(this.manifest.data[source]) ?? [])]);
    return [...new Set([...own, ...indirect])];
  }
}

function note(names: Map<unknown, Set<string>>, node: ManifestNode, name: string): void {
  for (let part = node.parent; part; part = part.parent) {
    names.set(part.value, (names.get(part.value) ?? new Set<string>()).add(name));
    if (isWidget(part)) return;
  }
}
