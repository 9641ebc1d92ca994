import { readFile } from 'node:fs/promises';
import { ifPresent, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { sameWord } from '../base/suggest';
import { loadManifest } from '../check/load';
import { bundledPartFile, bundledPartNames } from '../manifest/parts/names';
import { resolvePath, tidyPath } from '../os/paths';
import type { PartOffer } from '../protocol/editor-state';
import { bundledParts } from '../share/part-library';

export async function libraryOffers(): Promise<PartOffer[]> {
  const offers = (await bundledParts()).map(async ({ name, title, description, inputs, picture }) => {
    const tile = await ifPresent(readFile(picture.replace(/\.png$/, '.tile.png'), 'base64'));
    return { use: name, title, description, inputs, picture: tile && `data:image/png;base64,${tile}` };
  });
  return Promise.all(offers);
}

/** Describes the part that a `use` names, for a manifest in this folder. */
export async function describePart(use: string, folder: string): Promise<PartOffer> {
  const bundled = sameWord(use, bundledPartNames());
  const file = bundled ? bundledPartFile(bundled) : resolvePath(folder, use);
  const { manifest, problems } = await loadManifest(file);
  const problem = problems.find(({ severity }) => severity === 'error');
  if (!manifest)
    throw new Refusal(
      t('{file}, line {line}: {problem}', {
        file: tidyPath(file),
        line: problem?.line,
        problem: problem?.message,
      }),
    );

  return { use, title: manifest.name, description: manifest.description, inputs: manifest.inputs };
}
