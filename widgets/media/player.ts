export interface Playing {
  title: string;
  artist: string;
  playing: boolean;
  /** From 0 to 1. Missing if the player does not say. */
  volume?: number;
  /** A file:, data: or https: address. */
  artwork?: string;
}

export type Control = 'toggle' | 'next' | 'previous';

/** A connection to the system's music players, open while the widget is visible. */
export interface Players {
  /** Null when nothing is loaded in any player. */
  read(): Promise<Playing | null>;
  control(control: Control): Promise<void>;
  setVolume(volume: number): Promise<void>;
  close(): void;
}
