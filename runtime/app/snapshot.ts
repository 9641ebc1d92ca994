import { t } from '../base/messages';
import { hasErrors, type Problem } from '../base/problem';
import { findIcon } from '../manifest/icons';
import { HOME_TITLE } from '../manifest/pages';
import type { Card, Cards } from '../notch/cards';
import type { NotchDriver } from '../notch/driver';
import { pageLocales } from '../os/locale';
import type { ViewState } from '../protocol/view-state';
import { zonesOf } from '../rules/routes';
import type { ApprovalPrompt } from './approval-prompt';
import type { Draw } from './board';
import type { DragHint } from './drops/hint';
import type { InstallOffer } from './drops/install-offer';
import { takesDrops } from './drops/routes';
import type { Library } from './library';
import type { InputForm } from './input-form';
import type { HistoryPanel } from './history-panel';
import type { Nooks } from './nooks';
import type { WindowPlacement } from './placement';
import type { Platform } from './platform';
import type { RunningNook } from './running';
import type { Settings } from './settings';
import type { Chips } from './shelf/chips';
import type { Tasks } from './tasks';
import type { Watchers } from '../watch/watchers';

/** The parts of the app that have something to show. A snapshot only reads them. */
export interface SnapshotParts {
  nooks: Pick<Nooks, 'all' | 'front'>;
  notch: Pick<NotchDriver, 'mode' | 'state'>;
  settings: Pick<Settings, 'state' | 'theme'>;
  library: Pick<Library, 'rows'>;
  platform: Pick<Platform, 'still' | 'showsBoth' | 'locale' | 'isMac'>;
  placement: Pick<WindowPlacement, 'layout'>;
  cards: Pick<Cards, 'shown'>;
  tasks: Pick<Tasks, 'list'>;
  chips: Pick<Chips, 'list'>;
  hint: Pick<DragHint, 'shown'>;
  approval: Pick<ApprovalPrompt, 'question'>;
  offer: Pick<InstallOffer, 'question'>;
  inputForm: Pick<InputForm, 'isOpen' | 'state' | 'waiting'>;
  history: Pick<HistoryPanel, 'shown' | 'hasRemovals'>;
  watching: Pick<Watchers, 'state' | 'plan'>;
  errors: Problem[];
  wakings: number;
  welcome: boolean;
}

/** With the notch closed, long work shows as a card. */
function cardOf({ cards, tasks, notch }: SnapshotParts): Card | null {
  if (cards.shown) return cards.shown;

  const working = notch.mode === 'compact' ? tasks.list().find(({ fraction }) => fraction) : undefined;
  if (!working) return null;
  return { id: '\0work', text: working.text, icon: 'loader', progress: 100 * (working.fraction ?? 0) };
}

/** The pill is out of sight as soon as it is pointed at, and a title has no room for a mark. */
function staleNotesOf({ board, nook }: RunningNook): ViewState['staleNotes'] {
  const { topBar, compact } = nook.manifest;
  const title = board.unmarkedStaleness(topBar.visible ? topBar.title + topBar.icon : '');
  const pill = board.unmarkedStaleness(compact.leading) ?? board.unmarkedStaleness(compact.trailing);
  return [
    ...(title ? [{ place: t('Title'), ...title }] : []),
    ...(pill ? [{ place: t('Closed notch'), ...pill }] : []),
  ];
}

function pillOf({ nooks }: SnapshotParts): Draw<Partial<ViewState>> {
  const { leading, trailing } = nooks.front.nook.manifest.compact;
  return (show) => ({ compact: { leading: show([leading])[0], trailing: show([trailing])[0] } });
}

function panelOf(
  { nooks, chips }: SnapshotParts,
  { inSettings }: { inSettings: boolean },
): Draw<Partial<ViewState>> {
  const { board, nook, pager } = nooks.front;
  const { topBar, name } = nook.manifest;
  const hasTabs = pager.all.length > 1 && !inSettings;
  return (show, text) => ({
    topBar: {
      ...topBar,
      title: (topBar.visible && text(topBar.title)) || name,
      icon: topBar.visible ? board.icon(text(topBar.icon)) : '',
      items: topBar.visible ? show(topBar.items) : [],
    },
    pages: hasTabs
      ? pager.all.map(({ title, icon }) => ({
          title: title === HOME_TITLE ? t('Home') : title,
          icon: board.icon(text(icon)),
        }))
      : [],
    page: pager.number,
    home: inSettings ? [] : show(pager.all[pager.number]?.items ?? []),
    // This comes after the widgets, since a value that they mark as stale needs no note.
    staleNotes: inSettings ? [] : staleNotesOf(nooks.front),
    chips: chips.list(),
  });
}

/** The page keeps what it last had of the other mode, which it needs while one fades into the other. */
function widgetsOf(shown: SnapshotParts, where: { inSettings: boolean }): Partial<ViewState> {
  const { nooks, notch, platform } = shown;
  const { board } = nooks.front;
  const pill = pillOf(shown);
  const panel = panelOf(shown, where);

  if (notch.mode === 'hidden') return board.frame(() => ({}));
  if (notch.mode === 'expanded')
    return board.frame((...tools) => ({ ...(platform.showsBoth && pill(...tools)), ...panel(...tools) }));
  // A pointer that only crosses the pill must start no command and no request.
  return { ...board.frame(pill), ...(notch.state.arming && board.drawPassively(panel)) };
}

function drawingsOf(names: string[]): ViewState['icons'] {
  const entries = names.flatMap((name) => {
    const found = name ? findIcon(name) : undefined;
    return found ? [[name, found.drawing] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** All that the page shows now. Widgets that are off screen are left out, and so do no work. */
export function snapshot(shown: SnapshotParts): Partial<ViewState> {
  const { nooks, notch, platform } = shown;
  const { front } = nooks;
  const { manifest } = front.nook;
  const settings = shown.settings.state();
  const history = settings ? null : shown.history.shown;
  const widgets = widgetsOf(shown, { inSettings: Boolean(settings ?? history) });
  const card = cardOf(shown);

  return {
    ...widgets,
    mode: notch.mode,
    arming: notch.state.arming,
    still: platform.still,
    mac: Boolean(platform.isMac),
    wakings: shown.wakings,
    ...pageLocales(platform.locale),
    layout: shown.placement.layout,
    theme: shown.settings.theme,
    icons: drawingsOf([...front.board.icons, card?.icon ?? '']),
    nooks: nooks.all.map((other) => ({
      id: other.nook.manifest.id,
      name: other.nook.manifest.name,
      active: other === front,
    })),
    pinned: notch.state.pinned,
    takesDrops: takesDrops(manifest),
    problems: shown.errors,
    runsLastGood: front.hasManifest && hasErrors(front.problems),
    tasks: shown.tasks.list(),
    drag: shown.hint.shown,
    card,
    inputs: shown.inputForm.state({ inSettings: Boolean(settings) }),
    waiting: shown.inputForm.waiting,
    // What is filled in decides what there is to approve.
    approval: shown.inputForm.isOpen ? null : shown.approval.question,
    offer: shown.offer.question,
    settings,
    library: settings ? shown.library.rows() : [],
    history,
    hasRules: manifest.drop.length + manifest.watch.length + zonesOf(manifest).length > 0,
    hasRemovals: shown.history.hasRemovals,
    watch: shown.watching.state,
    plan: shown.watching.plan,
    welcome: shown.welcome && !nooks.all.some(({ edited }) => edited),
  };
}
