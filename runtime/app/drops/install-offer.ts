import { hasPackName } from '../../base/pack-name';
import { clip } from '../../base/text';
import type { Palette } from '../../base/types';
import { isPalette } from '../../manifest/read/sniff';
import { digest } from '../../os/digest';
import type { Theme } from '../../palette/theme';
import type { Intent } from '../../protocol/intents';
import type { Question } from '../../protocol/view-state';
import type { NookOffer, Installable, PaletteOffer } from '../../share/offer';
import type { Stored, Update } from '../../share/update';
import { describeUpdate } from '../../share/update-words';
import type { Reporter } from '../reporter';

/** Whether a drop of this file alone leads to an offer. */
export async function isInstallable(path: string): Promise<boolean> {
  if (hasPackName(path)) return true;
  if (!/\.ya?ml$/i.test(path)) return false;

  const { isScheme } = await import('../../palette/base16');
  return isPalette(path) || isScheme(path);
}

export interface OfferParts {
  stores: Stored;
  reporter: Reporter;
  palettes: {
    /** How it would look: in each scheme, if they differ. */
    samples(palette: Palette): Theme[];
    inUse(id: string): boolean;
    use(id: string): Promise<void>;
  };
  openNook(file: string): Promise<void>;
  update(update: Update): Promise<void>;
  /** A question has come up, and must not lie hidden behind Settings. */
  asking(): void;
  /** The user wants it treated as any other file. */
  declined(path: string): Promise<void>;
  changed(): void;
}

interface Asked {
  question: Question;
  yes(): Promise<void>;
  no?(): Promise<void>;
  other?(): Promise<void>;
}

const AS_A_FILE = 'Treat as a file';
const MOST_WARNINGS = 2;
const LONGEST_BLURB = 200;

function describe({ abilities, description, author }: NookOffer): string[] {
  const blurb = [description, author && `By ${author}`].filter(Boolean).join(' — ');
  const about = blurb ? [clip(blurb.trim().replace(/\s+/g, ' '), LONGEST_BLURB)] : [];
  if (!abilities.length) return [...about, 'It needs no approval.'];
  return [...about, 'Nothing runs until you approve it. It asks for this:', ...abilities];
}

/** Offers to install a dropped pack, palette or base16 scheme, or to update a nook. */
export class InstallOffer {
  private asked?: Asked;

  constructor(private readonly parts: OfferParts) {}

  get question(): Question | null {
    return this.asked?.question ?? null;
  }

  /** Gives whether it is now on offer. A YAML file is only if it is a sound palette or scheme. */
  async make(path: string): Promise<boolean> {
    if (!(await isInstallable(path))) return false;

    const offer = await this.examine(path).catch((error: unknown) =>
      hasPackName(path) ? Promise.reject(error) : undefined,
    );
    const asked = offer && (offer.kind === 'nook' ? await this.aboutPack(offer) : this.aboutPalette(offer));
    this.ask(asked && { ...asked, no: () => this.parts.declined(path) });
    return Boolean(offer);
  }

  offerUpdate(update: Update): void {
    this.ask(this.aboutUpdate(update, 'Not now'));
  }

  async answer({ token, choice }: Intent<'answer'>): Promise<void> {
    const { asked } = this;
    if (asked?.question.token !== token) return;

    this.ask(undefined);
    await asked[choice]?.();
  }

  private ask(asked?: Asked): void {
    this.asked = asked;
    if (asked) this.parts.asking();
    this.parts.changed();
  }

  private async examine(path: string): Promise<Installable> {
    const { examine } = await import('../../share/install');
    const { home } = this.parts.stores;
    const offer = await examine(path, home);

    // Whoever drops a file has nowhere to type another name for it.
    const reserved = offer.kind === 'palette' && offer.holder === 'reserved';
    return reserved ? examine(path, home, `my-${offer.id}`) : offer;
  }

  private async aboutPack(offer: NookOffer): Promise<Asked> {
    const { stores, openNook } = this.parts;
    const { home } = stores;
    const { underFreeName } = await import('../../share/install');
    const { updateFrom } = await import('../../share/update');
    const update = await updateFrom(offer, stores);
    if (!update) return this.aboutNook(await underFreeName(offer, home));

    const { title, changed, renamed, path } = update.summary;
    if (!changed) {
      const words = { title: `"${title}" is installed already`, lines: ['It is up to date.'] };
      return {
        question: { ...words, token: offer.token, yes: 'Open', no: AS_A_FILE },
        yes: () => openNook(path),
      };
    }

    // Two people may well give their files the same name.
    const asked = this.aboutUpdate(update, AS_A_FILE);
    const beside = renamed && (await underFreeName(offer, home).catch(() => undefined));
    if (!beside) return asked;
    return {
      ...asked,
      question: { ...asked.question, other: 'Keep both' },
      other: this.aboutNook(beside).yes,
    };
  }

  private aboutUpdate(update: Update, no: string): Asked {
    const { summary } = update;
    const waits = summary.abilities.length || summary.scripts.length;
    const last = `Your shelf, notes and inputs stay.${waits ? ' Nothing new runs until you approve it.' : ''}`;
    return {
      question: {
        token: digest(JSON.stringify(summary)),
        title: `Update the nook "${summary.title}"?`,
        lines: [...describeUpdate(summary), ...update.lacking, last],
        yes: 'Update',
        no,
      },
      yes: async () => {
        await this.parts.update(update);
        await this.parts.openNook(summary.path);
      },
    };
  }

  private aboutNook(offer: NookOffer): Asked {
    const { token, name } = offer;
    return {
      question: {
        token,
        title: `Install the nook "${name}"?`,
        lines: [...describe(offer), ...offer.lacking],
        yes: 'Install',
        no: AS_A_FILE,
      },
      yes: async () => {
        await this.parts.openNook(await offer.install());
        this.parts.reporter.tell(`Installed ${name}.`, 'done');
      },
    };
  }

  private aboutPalette(offer: PaletteOffer): Asked {
    const { token, name, id, holder, palette, warnings } = offer;
    const { palettes, reporter } = this.parts;
    if (holder === 'same')
      return this.aboutUsing(offer, { title: `"${name}" is installed already`, no: AS_A_FILE });

    const replace = holder === 'other';
    const yes = replace ? 'Replace' : 'Install';
    const lead = replace
      ? `Another called "${id}" is installed. A copy of that one will be kept.`
      : 'A palette only changes the look. It can run and fetch nothing.';
    const lines = [lead, ...warnings.slice(0, MOST_WARNINGS)];
    const samples = palettes.samples(palette);

    return {
      question: { token, title: `${yes} the palette "${name}"?`, lines, samples, yes, no: AS_A_FILE },
      yes: async () => {
        await offer.install({ replace });
        // Something else may have been dropped meanwhile, and its question must not be lost.
        if (palettes.inUse(id) || this.asked) reporter.tell(`Installed ${name}.`, 'done');
        else this.ask(this.aboutUsing(offer, { title: `Installed "${name}"`, no: 'Not now' }));
      },
    };
  }

  private aboutUsing({ token, id, palette }: PaletteOffer, words: Pick<Question, 'title' | 'no'>): Asked {
    const { palettes } = this.parts;
    const lines = ['Use it now? You can change back in Settings.'];

    return {
      question: { ...words, token: `use ${token}`, lines, samples: palettes.samples(palette), yes: 'Use it' },
      yes: () => palettes.use(id),
    };
  }
}
