import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { errorCode, RefusalWithHint, Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { didYouMean, sameWord } from '../base/suggest';
import { quoted } from '../base/text';
import { yamlNames } from '../manifest/read/files';
import { bundledConfigs, isInside, packageRoot, type Home } from '../os/paths';

/** Keeps a copy of the schemas where editors can read it offline. Gives that folder. */
export function copySchemas(home: Home): string {
  const folder = join(home.config, 'schema');
  mkdirSync(folder, { recursive: true });
  for (const name of ['manifest.schema.json', 'palette.schema.json']) {
    const content = readFileSync(join(packageRoot, 'dist/schema', name));
    const copy = join(folder, name);
    if (!existsSync(copy) || !content.equals(readFileSync(copy))) writeFileSync(copy, content);
  }
  return folder;
}

/** Writes a bundled config as the user's own. Never overwrites. */
export function writeManifest(home: Home, config: string, file: string): void {
  const names = yamlNames(bundledConfigs);
  const name = sameWord(config, names);
  if (!name)
    throw new Refusal(
      sentences(
        t('There is no bundled config called {name}.', { name: quoted(config) }),
        didYouMean(config, names),
      ),
    );
  const schema = join(copySchemas(home), 'manifest.schema.json');
  const address = isInside(dirname(file), schema)
    ? `./${relative(dirname(file), schema).replaceAll(sep, '/')}`
    : pathToFileURL(schema).href;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(
      file,
      `# yaml-language-server: $schema=${address}\n${readFileSync(join(bundledConfigs, `${name}.yaml`), 'utf8')}`,
      { flag: 'wx' },
    );
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    throw new RefusalWithHint('manifest', t('{file} already exists and was left alone.', { file }));
  }
}
