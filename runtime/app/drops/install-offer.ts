import { message, sentences, t } from '../../base/messages';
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

interface PendingQuestion {
  question: Question;
  yes(): Promise<void>;
  no?(): Promise<void>;
  other?(): Promise<void>;
}

const AS_A_FILE = message('Treat as a file');
const MAX_WARNINGS = 2;
const MAX_BLURB_LENGTH = 200;

function describe({ abilities, description, author }: NookOffer): string[] {
  const blurb = [description, author && t('By {author}', { author })].filter(Boolean).join(' — ');
  const about = blurb ? [clip(blurb.trim().replace(/\s+/g, ' '), MAX_BLURB_LENGTH)] : [];
  if (!abilities.length) return [...about, t('It needs no approval.')];
  return [...about, t('Nothing runs until you approve it. It asks for this:'), ...abilities];
}

/** Offers to install a dropped pack, palette or base16 scheme, or to update a nook. */
export class InstallOffer {
  private pending?: PendingQuestion;

  constructor(private readonly parts: OfferParts) {}

  get question(): Question | null {
    return this.pending?.question ?? null;
  }

  /** Gives whether it is now on offer. A YAML file is offered only if it is a valid palette or scheme. */
  async make(path: string): Promise<boolean> {
    if (!(await isInstallable(path))) return false;

    const offer = await this.examine(path).catch((error: unknown) =>
      hasPackName(path) ? Promise.reject(error) : undefined,
    );
    const pending = offer && (offer.kind === 'nook' ? await this.aboutPack(offer) : this.aboutPalette(offer));
    this.ask(pending && { ...pending, no: () => this.parts.declined(path) });
    return Boolean(offer);
  }

  offerUpdate(update: Update): void {
    this.ask(this.aboutUpdate(update, t('Not now')));
  }

  async answer({ token, choice }: Intent<'answer'>): Promise<void> {
    const { pending } = this;
    if (pending?.question.token !== token) return;

    this.ask(undefined);
    await pending[choice]?.();
  }

  private ask(pending?: PendingQuestion): void {
    this.pending = pending;
    if (pending) this.parts.asking();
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

  private async aboutPack(offer: NookOffer): Promise<PendingQuestion> {
    const { stores, openNook } = this.parts;
    const { home } = stores;
    const { underFreeName } = await import('../../share/install');
    const { updateFrom } = await import('../../share/update');
    const update = await updateFrom(offer, stores);
    if (!update) return this.aboutNook(await underFreeName(offer, home));

    const { title, changed, renamed, path } = update.summary;
    if (!changed) {
      const words = {
        title: t('"{title}" is installed already', { title }),
        lines: [t('It is up to date.')],
      };
      return {
        question: { ...words, token: offer.token, yes: t('Open'), no: t(AS_A_FILE) },
        yes: () => openNook(path),
      };
    }

    // Two people may well give their files the same name.
    const pending = this.aboutUpdate(update, t(AS_A_FILE));
    const beside = renamed && (await underFreeName(offer, home).catch(() => undefined));
    if (!beside) return pending;
    return {
      ...pending,
      question: { ...pending.question, other: t('Keep both') },
      other: this.aboutNook(beside).yes,
    };
  }

  private aboutUpdate(update: Update, no: string): PendingQuestion {
    const { summary } = update;
    const waits = summary.abilities.length + summary.scripts.length > 0;
    const last = sentences(
      t('Your shelf, notes and inputs stay.'),
      waits && t('Nothing new runs until you approve it.'),
    );
    return {
      question: {
        token: digest(JSON.stringify(summary)),
        title: t('Update the nook "{title}"?', { title: summary.title }),
        lines: [...describeUpdate(summary), ...update.lacking, last],
        yes: t('Update'),
        no,
      },
      yes: async () => {
        await this.parts.update(update);
        await this.parts.openNook(summary.path);
      },
    };
  }

  private aboutNook(offer: NookOffer): PendingQuestion {
    const { token, name } = offer;
    return {
      question: {
        token,
        title: t('Install the nook "{name}"?', { name }),
        lines: [...describe(offer), ...offer.lacking],
        yes: t('Install'),
        no: t(AS_A_FILE),
      },
      yes: async () => {
        await this.parts.openNook(await offer.install());
        this.parts.reporter.tell(t('Installed {name}.', { name }), 'done');
      },
    };
  }

  private aboutPalette(offer: PaletteOffer): PendingQuestion {
    const { token, name, id, holder, palette, warnings } = offer;
    const { palettes, reporter } = this.parts;
    if (holder === 'same')
      return this.aboutUsing(offer, {
        title: t('"{name}" is installed already', { name }),
        no: t(AS_A_FILE),
      });

    const replace = holder === 'other';
    const yes = replace ? t('Replace') : t('Install');
    const title = replace
      ? t('Replace the palette "{name}"?', { name })
      : t('Install the palette "{name}"?', { name });
    const lead = replace
      ? t('Another called "{id}" is installed. A copy of that one will be kept.', { id })
      : t('A palette only changes the look. It can run and fetch nothing.');
    const lines = [lead, ...warnings.slice(0, MAX_WARNINGS)];
    const samples = palettes.samples(palette);

    return {
      question: { token, title, lines, samples, yes, no: t(AS_A_FILE) },
      yes: async () => {
        await offer.install({ replace });
        // Something else may have been dropped meanwhile, and its question must not be lost.
        if (palettes.inUse(id) || this.pending) reporter.tell(t('Installed {name}.', { name }), 'done');
        else this.ask(this.aboutUsing(offer, { title: t('Installed "{name}"', { name }), no: t('Not now') }));
      },
    };
  }

  private aboutUsing(
    { token, id, palette }: PaletteOffer,
    words: Pick<Question, 'title' | 'no'>,
  ): PendingQuestion {
    const { palettes } = this.parts;
    const lines = [t('Use it now? You can change back in Settings.')];

    return {
      question: {
        ...words,
        token: `use ${token}`,
        lines,
        samples: palettes.samples(palette),
        yes: t('Use it'),
      },
      yes: () => palettes.use(id),
    };
  }
}
