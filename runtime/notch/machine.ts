export type Mode = 'hidden' | 'compact' | 'expanded';

export interface NotchState {
  open: boolean;
  hovering: boolean;
  /** While another app's drag is over the notch: whether it was open before that. */
  drag?: { wasOpen: boolean };
  /** Reasons to stay open without the pointer: a focused note, a drag out, a menu. */
  holds: string[];
  pinned: boolean;
  /** A full-screen app has the display, or there is no display. */
  suppressed: boolean;
  /** It closes as soon as nothing keeps it. Unset while it waits for a pointer that has not yet come. */
  leaving: boolean;
  /** The pointer is resting on the closed notch. */
  arming: boolean;
}

export type NotchEvent =
  | { type: 'enter'; opens: boolean; ago?: number }
  | { type: 'leave' | 'elapsed' | 'show' | 'hide' | 'toggle' | 'blur' | 'dragEnter' | 'dragLeave' | 'drop' }
  | { type: 'hold'; reason: string; on: boolean }
  | { type: 'pin' | 'suppress'; on: boolean };

export const initialNotch: NotchState = {
  open: false,
  hovering: false,
  holds: [],
  pinned: false,
  suppressed: false,
  leaving: false,
  arming: false,
};

/** An explicit `show` wins over a full-screen app; becoming suppressed closes it first. */
export const modeOf = ({ open, suppressed }: NotchState): Mode =>
  open ? 'expanded' : suppressed ? 'hidden' : 'compact';

/** The wait that is running, if any. Its end is the `elapsed` event. */
export function waitOf(state: NotchState): 'open' | 'close' | undefined {
  if (!state.open) return state.arming ? 'open' : undefined;
  return state.leaving && !state.hovering && !state.drag && !state.pinned && !state.holds.length
    ? 'close'
    : undefined;
}

export function next(state: NotchState, event: NotchEvent): NotchState {
  const closed: NotchState = {
    ...state,
    open: false,
    arming: false,
    leaving: false,
    drag: undefined,
    holds: [],
  };
  const opened: NotchState = { ...state, open: true, arming: false, leaving: false };
  switch (event.type) {
    case 'enter':
      // A pointer that stayed while the notch was closed under it does not open it again.
      return {
        ...state,
        hovering: true,
        arming: state.hovering ? state.arming : event.opens && modeOf(state) === 'compact',
      };
    case 'leave':
      return {
        ...state,
        hovering: false,
        arming: false,
        leaving: state.open && (state.hovering || state.leaving),
      };
    case 'elapsed':
      return waitOf(state) === 'open' ? opened : waitOf(state) === 'close' ? closed : state;
    case 'show':
      return opened;
    case 'hide':
      return closed;
    case 'toggle':
      return state.open ? closed : opened;
    case 'blur':
      // Whatever held it through the keyboard no longer does.
      return { ...state, leaving: state.open, holds: state.holds.filter((reason) => reason === 'dragOut') };
    case 'dragEnter':
      return state.drag || modeOf(state) === 'hidden'
        ? state
        : { ...opened, drag: { wasOpen: state.open && !state.leaving } };
    case 'dragLeave':
      return state.drag
        ? { ...state, drag: undefined, hovering: false, leaving: !state.drag.wasOpen }
        : state;
    case 'drop':
      return { ...opened, drag: undefined, hovering: true };
    case 'hold': {
      const others = state.holds.filter((reason) => reason !== event.reason);
      return { ...state, holds: event.on && state.open ? [...others, event.reason] : others };
    }
    case 'pin':
      if (event.on === state.pinned) return state;
      return event.on
        ? { ...(state.suppressed ? state : opened), pinned: true }
        : { ...state, pinned: false, leaving: state.open };
    case 'suppress':
      if (event.on === state.suppressed) return state;
      return event.on
        ? { ...closed, hovering: false, suppressed: true }
        : { ...state, suppressed: false, open: state.open || state.pinned };
  }
}
