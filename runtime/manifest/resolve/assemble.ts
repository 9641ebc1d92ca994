import { basename, dirname, join, relative, sep } from 'node:path';
import { cause, errorCode } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { sentences, t } from '../../base/messages';
import type { Place, ProblemCode, Report } from '../../base/problem';
import { didYouMean, sameWord } from '../../base/suggest';
import { isRecord, quoted } from '../../base/text';
import { bundledConfigs, isInside, resolvePath } from '../../os/paths';
import { placeIn, type Values } from '../places';
import { yamlNames, type ReadSource, type SourceFile } from '../read/files';
import { definition, manifestSchema } from '../schema';
import type { PathReader } from './conform';
import { readDocument } from './document';
import { merge } from './merge';
import { isRelative, relativePathWarning } from './relative-paths';
import { FILE_OWNERS } from './unknown-key';

export type FileKind = 'manifest' | 'palette' | 'part';

/** What a file says about itself is not passed on to those that extend it. */
const NOT_INHERITED = ['id', 'extends'];

const schemaOf = (kind: FileKind): typeof manifestSchema =>
  kind === 'palette' ? definition('palette') : manifestSchema;

/** Reads a file and all that it extends, merging after parsing so that each value keeps its own file and line. */
export class Assembler {
  /** By the path that was asked for. Undefined marks one that could not be read, and is worth watching. */
  readonly sources = new Map<string, SourceFile | undefined>();
  private readonly done = new Map<string, Values>();
  private bytes = 0;
  private folder?: string;

  constructor(
    private readonly report: Report,
    private readonly read: ReadSource,
    private readonly installedPalettes: string,
  ) {}

  file(path: string, kind: FileKind, from?: Place, chain: string[] = []): Values | undefined {
    const source = this.open(path, from);
    if (!source) return undefined;
    const here = from ?? { file: path, line: 1, column: 1 };
    if (chain.includes(source.real)) {
      const circle = [...chain.slice(chain.indexOf(source.real)), source.real].map((file) => basename(file));
      return this.fail(
        here,
        'extends',
        t('These files extend each other in a cycle: {files}. Remove one "extends".', {
          files: circle.join(' -> '),
        }),
      );
    }
    if (chain.length > LIMITS.extendsDepth) {
      return this.fail(
        here,
        'limit',
        t('"extends" goes too deep here: the limit is {limit} levels. Join some of the files.', {
          limit: LIMITS.extendsDepth,
        }),
      );
    }
    const known = this.done.get(kind + source.real);
    if (known) return known;
    this.bytes += source.bytes.length;
    if (from && (this.sources.size > LIMITS.files || this.bytes > 2 * LIMITS.fileBytes)) {
      return this.fail(
        here,
        'limit',
        sentences(
          t('One nook may draw on {limit} files and 2 MB in all, and this is more.', { limit: LIMITS.files }),
          kind === 'part' ? t('Use fewer.') : t('Extend fewer.'),
        ),
      );
    }
    this.folder ??= dirname(source.real);
    const readPath: PathReader = (written, key) => ({
      path: this.rebase(written, dirname(source.real)),
      warning: relativePathWarning(written, key, dirname(source.real)),
    });
    const expected = { schema: schemaOf(kind), owner: FILE_OWNERS[kind], readPath };
    const own = readDocument(source.bytes, path, expected, this.report);
    const values =
      kind === 'part' ? own : this.extend(own, kind, { ...here, file: path }, [...chain, source.real]);
    this.done.set(kind + source.real, values);
    return values;
  }

  /** Finds a palette or a bundled config by its name. */
  named(name: string, kind: FileKind, from: Place): string | undefined {
    // A pack brings its palettes along, in a folder beside its manifest.
    const packed = this.folder ? [join(this.folder, 'palettes')] : [];
    const palettes = [...packed, this.installedPalettes, join(bundledConfigs, 'palettes')];
    const folders = kind === 'manifest' ? [bundledConfigs] : palettes;
    for (const folder of folders) {
      const found = sameWord(name, yamlNames(folder));
      if (found) return join(folder, `${found}.yaml`);
    }
    const fix = didYouMean(name, [...new Set(folders.flatMap(yamlNames))]);
    const problem =
      kind === 'manifest'
        ? t('There is no bundled config called {name}.', { name: quoted(name) })
        : t('There is no palette called {name}.', { name: quoted(name) });
    return this.fail(
      from,
      'unknownName',
      sentences(problem, fix, t('For a file of your own, write its path, like ./mine.yaml.')),
    );
  }

  /** Where the relative paths of a file that has been read start. */
  folderOf(file: string): string {
    return dirname(this.sources.get(file)?.real ?? file);
  }

  private fail(place: Place, code: ProblemCode, text: string): undefined {
    this.report.incomplete = true;
    this.report.error(place, code, text);
    return undefined;
  }

  open(path: string, from?: Place): SourceFile | undefined {
    try {
      const source = this.sources.get(path) ?? this.read(path);
      this.sources.set(path, source);
      return source;
    } catch (error) {
      this.sources.set(path, undefined);
      const fix =
        errorCode(error) === 'ENOENT'
          ? t('Check its name and folder.')
          : t('Choose a YAML file that you may read.');
      return this.fail(
        from ?? { file: path, line: 1, column: 1 },
        'unreadable',
        sentences(t('The file {path} cannot be read: {reason}.', { path, reason: cause(error) }), fix),
      );
    }
  }

  private extend(own: Values, kind: FileKind, start: Place, chain: string[]): Values {
    const folder = dirname(chain.at(-1) ?? '');
    if (kind === 'manifest' && isRecord(own.palette))
      own.palette = this.extend(own.palette, 'palette', start, chain);
    const names = (own.extends ?? []) as string[];
    let base: Values = {};
    for (const [index, name] of names.entries()) {
      if (this.report.full) break;
      const from = placeIn(names, index, start);
      const isPath = /[/\\]|\.ya?ml$/i.test(name);
      const path = isPath ? resolvePath(folder, name.replaceAll('\\', '/')) : this.named(name, kind, from);
      const parent = path ? this.file(path, kind, from, chain) : undefined;
      if (!parent) continue;
      const passed = merge(parent, {}, schemaOf(kind));
      for (const key of NOT_INHERITED) Reflect.deleteProperty(passed, key);
      base = merge(base, passed, schemaOf(kind));
    }
    if (kind === 'manifest') return merge(base, own, manifestSchema);
    // A palette that names its own parents stands alone, whatever the extended manifest had.
    Reflect.deleteProperty(own, 'extends');
    return Object.assign(merge(base, own, schemaOf(kind)), names.length ? { extends: names } : {});
  }

  /** Restates a path that was written in this folder, so that it starts at the main manifest's. */
  rebase(path: string, folder: string): string {
    // A bundled config has no files of its own: its paths are those of whoever extends it.
    if (!isRelative(path) || folder === this.folder || isInside(bundledConfigs, folder)) return path;
    const way = relative(this.folder ?? folder, folder).replaceAll(sep, '/');
    return path === '.' ? way : `${way}/${path.replace(/^\.\//, '')}`;
  }
}
