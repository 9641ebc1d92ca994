// Writes each `use` out. A part is first checked by itself, so its mistakes are reported with its own names.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { LIMITS, tooDeep, tooManyWidgets } from '../base/limits';
import { commaList, sentences, t } from '../base/messages';
import type { Place, ProblemCode, Report } from '../base/problem';
import { sameWord, suggest } from '../base/suggest';
import { quoted } from '../base/text';
import type { Manifest } from '../base/types';
import { givenTo } from '../manifest/parts/given';
import { instantiate, isOverspent, type PartInstance, type Spent } from '../manifest/parts/instance';
import {
  bundledPartFile,
  bundledPartNames,
  isBundledPart,
  isPartFile,
  partMeant,
} from '../manifest/parts/names';
import { isUse, type Part, type Use } from '../manifest/parts/use';
import { placeIn, placesOf, track, type Values } from '../manifest/places';
import type { Assembler } from '../manifest/resolve/assemble';
import { relativePathWarning } from '../manifest/resolve/relative-paths';
import { validate } from '../manifest/resolve/validate';
import { definition, variantsOf, widgetSchema } from '../manifest/schema';
import {
  flatten,
  isCompact,
  isWidget,
  rootNode,
  nodesIn,
  templateOf,
  type ManifestNode,
} from '../manifest/walk';
import { resolvePath } from '../os/paths';
import { review } from './review';
import { reviewPart, fillAwaitedInputs, type Role } from './review-part';
import { reviewTemplates } from './review-templates';

const asName = (text: string): string => text.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 40) || 'part';

function unknownPart(name: string, folder: string): string {
  const beside = [`${name}.part.yaml`, `${name}.yaml`].find((file) => existsSync(join(folder, file)));
  if (beside)
    return t('A name alone means a bundled part. For the file beside this one, write ./{beside}.', {
      beside,
    });

  const widget = sameWord(name, [...variantsOf(definition('widget')).keys()]);
  if (widget) return t('"{widget}" is a widget, not a part. Write "type: {widget}".', { widget });

  const meant = partMeant(name);
  const fix = meant
    ? suggest(meant)
    : t('The choices are: {choices}.', { choices: commaList(bundledPartNames()) });
  return sentences(
    t('There is no bundled part called {name}.', { name: quoted(name) }),
    fix,
    t('For a file of your own, write its path, like ./mine.part.yaml.'),
  );
}

/** How many rows and columns lie round a widget. */
const depthOf = ({ parent }: ManifestNode): number =>
  parent ? depthOf(parent) + Number(isWidget(parent)) : 0;

/** A use that could not be written out leaves an empty row, so that the rest of the file is still checked. */
function placeholder(place: Place): Values {
  const row = { type: 'row' };
  track(row, place);
  return row;
}

function putInPlace(use: ManifestNode, root: ManifestNode, instance?: PartInstance): void {
  (use.parent?.value as Values)[use.key] = instance?.widget ?? placeholder(use.place);
  if (!instance) return;

  const values = root.value as Partial<Manifest>;
  values.data = Object.assign(values.data ?? {}, instance.data);
  for (const [key, source] of Object.entries(instance.data))
    placesOf(values.data)?.entries.set(key, placesOf(source as object)?.self ?? use.place);
}

class Expansion {
  /** By real path. Undefined marks one with a mistake, which has been reported. */
  private readonly parts = new Map<string, Part | undefined>();
  private readonly spent: Spent = {
    values: 0,
    text: 0,
    templates: new Set(),
    templateText: 0,
    simplified: new Map(),
  };

  constructor(
    private readonly assembler: Assembler,
    private readonly report: Report,
    private readonly folder: string,
  ) {}

  /** `chain` holds the real paths of this file and of those that led to it. */
  async expand(root: ManifestNode, role: Role, chain: string[]): Promise<void> {
    if (role !== 'manifest') reviewPart(root, this.report);

    const all = nodesIn(root);
    const uses = all.filter(isUse);
    this.reviewGiven(root, uses);

    const names = new Set<string>();
    const instances = new Map<ManifestNode, PartInstance>();
    let widgets = all.filter(isWidget).length;
    const isFull = (): boolean => widgets > LIMITS.widgets || isOverspent(this.spent) || this.report.full;
    for (const node of uses) {
      const instance = isFull() ? undefined : await this.writeOut(node, root, names, chain);
      if (!instance) continue;

      const added = nodesIn(rootNode({ home: [instance.widget] }, '')).filter(isWidget);
      widgets += added.length;
      const isDeep = added.some((inner) => depthOf(inner) + depthOf(node) > LIMITS.nesting);
      const excess = widgets > LIMITS.widgets ? tooManyWidgets() : isDeep && tooDeep();
      if (excess) this.fail(node.place, 'limit', excess);
      else instances.set(node, instance);
    }

    // Checking the copies would only hold up the refusal.
    if (isFull()) instances.clear();
    for (const node of uses) putInPlace(node, root, instances.get(node));
    fillAwaitedInputs(root, role, this.report);
  }

  /** The templates under `with` belong to the file that wrote them, and are checked against its own names. */
  private reviewGiven(root: ManifestNode, uses: ManifestNode[]): void {
    const { data = {}, inputs = {} } = root.value as Partial<Manifest>;
    const templates = uses.flatMap((use) => nodesIn(use)).filter((node) => templateOf(node));
    reviewTemplates(templates, { data, inputs }, this.report);

    const lines = new Map<string, number>();
    for (const { value, place } of uses) {
      const { id } = value as Use;
      const earlier = id && lines.get(id);
      if (earlier)
        this.fail(
          place,
          'duplicate',
          t('The part on line {line} has the id {id} too. Give each its own.', {
            line: earlier,
            id: quoted(id),
          }),
        );
      if (id) lines.set(id, place.line);
    }
  }

  private async writeOut(
    node: ManifestNode,
    root: ManifestNode,
    names: Set<string>,
    chain: string[],
  ): Promise<PartInstance | undefined> {
    const { report, folder } = this;
    const use = node.value as Use;
    const { place } = node;
    const file = this.find(use, place);
    const part = file && (await this.part(file, place, chain));
    if (!part) return undefined;

    const values = root.value as Partial<Manifest>;
    const rebase = (path: string, written: Place): string => this.rebase(path, written);
    const given = givenTo(part, use, place, { inputs: values.inputs ?? {}, report, rebase });
    if (!given || report.hasErrorAt([...given.values()].map((value) => value.place))) return undefined;

    const large = isCompact(node) && flatten(part.home).find(({ type }) => !widgetSchema(type)['x-compact']);
    if (large)
      return this.fail(
        place,
        'misplaced',
        t('The part "{part}" has a "{type}" widget, which is too big for this place. Move it to "home".', {
          part: part.name,
          type: large.type,
        }),
      );

    const wanted = asName(use.id || part.name);
    let name = wanted;
    for (let count = 2; names.has(name); count++) name = `${wanted}-${count}`;
    names.add(name);

    const errors = report.errors;
    const compact = isCompact(node);
    const instance = instantiate(part, { use, place, name, given, compact, folder }, report, this.spent);
    if (isOverspent(this.spent))
      return this.fail(
        place,
        'limit',
        t(
          'The parts in this nook repeat too much: the limits are 100,000 values, 4 MB and 200,000 characters of templates in all. Use fewer.',
        ),
      );
    return report.errors > errors ? undefined : instance;
  }

  private rebase(path: string, written: Place): string {
    const folder = this.assembler.folderOf(written.file);
    const warning = relativePathWarning(path, 'with', folder);
    if (warning) this.report.warn(written, 'slip', warning);
    return this.assembler.rebase(path, folder);
  }

  private find(use: Use, at: Place): string | undefined {
    const place = placeIn(use, 'use', at);
    const written = use.use?.trim();
    if (!written && placesOf(use)?.flawed) return undefined;
    if (!written)
      return this.fail(place, 'missing', t('"use" needs the name of a part, like "use: weather".'));

    if (/^https?:/i.test(written))
      return this.fail(
        place,
        'value',
        t('A part is not fetched from an address. Save it beside this file, and write its path.'),
      );
    if (/[/\\]|\.ya?ml$/i.test(written))
      return resolvePath(this.assembler.folderOf(place.file), written.replaceAll('\\', '/'));

    const name = sameWord(written, bundledPartNames());
    return name
      ? bundledPartFile(name)
      : this.fail(place, 'unknownName', unknownPart(written, this.assembler.folderOf(place.file)));
  }

  private async part(file: string, from: Place, chain: string[]): Promise<Part | undefined> {
    const { report, assembler } = this;
    const real = assembler.open(file, from)?.real;
    if (!real) return undefined;

    if (chain.includes(real)) {
      const circle = [...chain.slice(chain.indexOf(real)), real].map((path) => basename(path));
      return this.fail(
        from,
        'circle',
        t('These files use each other in a circle: {files}. Remove one "use".', {
          files: circle.join(' -> '),
        }),
      );
    }
    if (chain.length > LIMITS.partsDepth)
      return this.fail(
        from,
        'limit',
        t('Parts go too deep here: the limit is {limit} levels. Join some of them.', {
          limit: LIMITS.partsDepth,
        }),
      );
    if (this.parts.has(real)) return this.parts.get(real);

    report.noteUse(file, from);
    const errors = report.errors;
    const values = assembler.file(file, 'part', from);
    if (values) {
      const root = rootNode(values, file);
      await this.expand(root, 'used', [...chain, real]);
      validate(root, report);
      await review(root, report);
    }

    const name = basename(file).replace(/(\.part)?\.ya?ml$/i, '');
    const about = { name, bundled: isBundledPart(file) };
    // Validation is what makes the values a part.
    const part =
      values && report.errors === errors ? { ...(values as unknown as Part), ...about } : undefined;
    this.parts.set(real, part);
    return part;
  }

  private fail(place: Place, code: ProblemCode, message: string): undefined {
    this.report.error(place, code, message);
    return undefined;
  }
}

/** Afterwards the values hold no `use`, and their templates read only the manifest's own inputs and its sources. */
export async function expandParts(
  values: Values,
  file: string,
  assembler: Assembler,
  report: Report,
): Promise<void> {
  const real = assembler.sources.get(file)?.real ?? file;
  const role = isPartFile(file) ? 'alone' : 'manifest';
  await new Expansion(assembler, report, dirname(real)).expand(rootNode(values, file), role, [real]);
}
