import { findIcon } from '../manifest/icons';
import { hasErrors } from '../manifest/problem';
import type { Card } from '../surface/activities';
import type { Question, ViewState } from '../surface/view-state';
import type { Shell } from './shell';

function approvalQuestion({ active, declined }: Shell): Question | null {
  const { token, abilities } = active.asked;
  const lines = [...new Set(abilities.flatMap(({ approved, sentence }) => (approved ? [] : sentence)))];
  if (!lines.length || token === declined) return null;
  return {
    token,
    title: `"${active.nook.manifest.name}" asks for your approval`,
    lines,
    yes: 'Allow',
    no: 'Not now',
  };
}

/** With the notch closed, long work shows as a card. */
function card({ activities, tasks, surface }: Shell): Card | null {
  const working = surface.mode === 'compact' ? tasks.list().find(({ fraction }) => fraction) : undefined;
  return (
    activities.shown ??
    (working
      ? { id: '\0work', text: working.text, icon: 'loader', progress: 100 * (working.fraction ?? 0) }
      : null)
  );
}

/** All that the view shows now. Widgets that are off screen are left out, and so do no work. */
export function snapshot(shell: Shell): Partial<ViewState> {
  const { active, nook, surface, settings, platform } = shell;
  const { topBar, compact, home, name } = nook.manifest;
  const { mode } = surface;
  const settingsState = settings.state();
  // The view keeps what it last had of the other state, which it needs while one fades into the other.
  const widgets = active.board.frame((show, text): Partial<ViewState> => {
    if (mode === 'hidden') return {};
    if (mode === 'compact')
      return { compact: { leading: show([compact.leading])[0], trailing: show([compact.trailing])[0] } };
    return {
      topBar: {
        ...topBar,
        title: (topBar.visible && text(topBar.title)) || name,
        items: topBar.visible ? show(topBar.items) : [],
      },
      home: settingsState ? [] : show(home),
      chips: shell.shelf.chips(),
    };
  });
  const shown = card(shell);
  const icons = [...active.board.icons, topBar.icon, shown?.icon ?? ''].flatMap((icon) => {
    const found = icon ? findIcon(icon) : undefined;
    return found ? [[icon, found.drawing] as const] : [];
  });
  return {
    ...widgets,
    mode,
    still: platform.still,
    mac: process.platform === 'darwin',
    wakings: shell.wakings,
    locale: platform.locale,
    layout: shell.placement.layout,
    theme: settings.theme,
    icons: Object.fromEntries(icons),
    nooks: shell.nooks.map((other) => ({
      id: other.nook.manifest.id,
      name: other.nook.manifest.name,
      active: other === active,
    })),
    pinned: surface.state.pinned,
    takesDrops: shell.drops.takesDrops,
    problems: shell.errors,
    runsLastGood: active.hasManifest && hasErrors(active.problems),
    tasks: shell.tasks.list(),
    drag: shell.drops.preview,
    card: shown,
    approval: approvalQuestion(shell),
    offer: shell.drops.question,
    settings: settingsState,
    welcome: shell.welcome,
  };
}
