import type { Point, Rect } from '../types';
import type { X11Channel } from './addon';
import {
  attributeWords,
  decode,
  encode,
  EVENT,
  MASK,
  OPCODE,
  pair,
  rectWords,
  toBytes,
  toWords,
  type Attributes,
  type XEvent,
} from './wire';

const INPUT_OUTPUT = 1;
const REVERT_TO_PARENT = 2;
const MOST_WORDS = 1 << 25;
const SHAPE = { rectangles: 1, clip: 1, input: 2 };

/** The requests that Nook makes of the X server, on a connection that is apart from Chromium's. */
export class XClient {
  readonly root: number;
  private readonly atoms = new Map<string, number>();
  private readonly listeners = new Set<(event: XEvent) => void>();
  private listening = false;
  private shapeOpcode?: number;
  private graphicsContext?: number;

  constructor(private readonly channel: X11Channel) {
    this.root = channel.root;
  }

  /** Returns how to stop. */
  listen(listener: (event: XEvent) => void): () => void {
    if (!this.listening) this.channel.listen((bytes) => this.deliver(bytes));
    this.listening = true;
    this.listeners.add(listener);

    return () => void this.listeners.delete(listener);
  }

  stopListening(): void {
    this.listeners.clear();
    this.channel.stopListening();
  }

  atom(name: string): number {
    const atom = this.atoms.get(name) ?? this.askByName(OPCODE.internAtom, name)?.readUInt32LE(8) ?? 0;
    this.atoms.set(name, atom);
    return atom;
  }

  /** The opcode is 0 if the server lacks it. */
  extension(name: string): { opcode: number; firstEvent: number } {
    const reply = this.askByName(OPCODE.queryExtension, name);
    return { opcode: reply?.readUInt8(9) ?? 0, firstEvent: reply?.readUInt8(10) ?? 0 };
  }

  /** A top-level window that is as clear as the one that it is `like`. */
  createWindow(like: number, area: Rect, attributes: Attributes = {}): number {
    const visual = this.ask(OPCODE.getAttributes, [like])?.readUInt32LE(8) ?? 0;
    const colormap = this.channel.newId();
    this.send(OPCODE.createColormap, [colormap, this.root, visual]);

    const window = this.channel.newId();
    const values = attributeWords({ background: 0, border: 0, colormap, ...attributes });
    const words = [window, this.root, ...rectWords(area), pair(0, INPUT_OUTPUT), visual, ...values];
    this.send(OPCODE.createWindow, words, this.depth(like));
    return window;
  }

  setAttributes(window: number, attributes: Attributes): void {
    this.send(OPCODE.changeAttributes, [window, ...attributeWords(attributes)]);
  }

  reparent(window: number, parent: number): void {
    this.send(OPCODE.reparent, [window, parent, 0]);
  }

  map(window: number): void {
    this.send(OPCODE.map, [window]);
  }

  unmap(window: number): void {
    this.send(OPCODE.unmap, [window]);
  }

  configure(window: number, { x, y, width, height }: Rect): void {
    this.send(OPCODE.configure, [window, 0b1111, x, y, width, height]);
  }

  /** Copies what one window shows, with the windows inside it, onto another. */
  copyPixels(from: number, area: Rect, to: number, at: Point): void {
    const graphicsContext = (this.graphicsContext ??= this.createGraphicsContext(from));
    const places = [pair(area.x, area.y), pair(at.x, at.y), pair(area.width, area.height)];

    this.send(OPCODE.copyArea, [from, to, graphicsContext, ...places]);
  }

  /** On the screen. */
  origin(window: number): Point | undefined {
    const reply = this.ask(OPCODE.translate, [window, this.root, 0]);
    return reply && { x: reply.readInt16LE(12), y: reply.readInt16LE(14) };
  }

  /** Tells a window where it is on the screen, as a window manager does after moving its frame. */
  announce(window: number, area: Rect): void {
    const event = [EVENT.configured, window, window, 0, ...rectWords(area), 0, 0];
    this.send(OPCODE.sendEvent, [window, MASK.structure, ...event]);
  }

  /** `clip` is where a window's content shows, and `input` what takes the pointer. */
  shape(window: number, kind: 'clip' | 'input', rows: Rect[]): void {
    this.shapeOpcode ??= this.extension('SHAPE').opcode;
    this.send(this.shapeOpcode, [SHAPE[kind] << 8, window, 0, ...rows.flatMap(rectWords)], SHAPE.rectangles);
  }

  /** `over` is the top-level window under the pointer, or 0. */
  pointer(): (Point & { down: boolean; over: number }) | undefined {
    const reply = this.ask(OPCODE.queryPointer, [this.root]);
    return (
      reply && {
        over: reply.readUInt32LE(12),
        x: reply.readInt16LE(16),
        y: reply.readInt16LE(18),
        down: Boolean(reply.readUInt16LE(24) & (1 << 8)),
      }
    );
  }

  /** Whether it can be seen at all. A compositor keeps windows of its own that cannot. */
  isDrawable(window: number): boolean {
    return this.ask(OPCODE.getAttributes, [window])?.readUInt16LE(12) === INPUT_OUTPUT;
  }

  warpPointer({ x, y }: Point): void {
    this.send(OPCODE.warpPointer, [0, this.root, 0, 0, pair(x, y)]);
  }

  /** Waits until the server has acted on everything so far. */
  sync(): void {
    this.focused();
  }

  focused(): number {
    return this.ask(OPCODE.getFocus, [])?.readUInt32LE(8) ?? 0;
  }

  focus(window: number): void {
    this.send(OPCODE.setFocus, [window, 0], REVERT_TO_PARENT);
  }

  property(window: number, name: string, { remove = false } = {}): { type: number; bytes: Buffer } {
    const reply = this.ask(OPCODE.getProperty, [window, this.atom(name), 0, 0, MOST_WORDS], Number(remove));
    if (!reply) return { type: 0, bytes: Buffer.alloc(0) };

    const length = (reply.readUInt32LE(16) * reply.readUInt8(1)) / 8;
    return { type: reply.readUInt32LE(8), bytes: reply.subarray(32, 32 + length) };
  }

  numbers(window: number, name: string): number[] {
    return toWords(this.property(window, name).bytes);
  }

  setProperty(window: number, name: string, type: string, value: string | number[]): void {
    const bytes = typeof value === 'string' ? Buffer.from(value) : toBytes(value);
    const [format, count] = typeof value === 'string' ? [8, bytes.length] : [32, value.length];
    const words = [window, this.atom(name), this.atom(type), format, count];

    this.queue(encode(OPCODE.changeProperty, 0, words, bytes));
  }

  setAtoms(window: number, name: string, values: string[]): void {
    const atoms = values.map((value) => this.atom(value));
    this.setProperty(window, name, 'ATOM', atoms);
  }

  /** Asks a selection's owner to put it into a property of this window. */
  convert(window: number, selection: string, target: number, property: string): void {
    this.send(OPCODE.convertSelection, [window, this.atom(selection), target, this.atom(property), 0]);
  }

  sendMessage(window: number, type: string, data: number[]): void {
    this.send(OPCODE.sendEvent, [window, 0, ...this.clientMessage(window, type, data)]);
  }

  sendToManager(about: number, type: string, data: number[]): void {
    const mask = MASK.redirect | MASK.substructure;
    this.send(OPCODE.sendEvent, [this.root, mask, ...this.clientMessage(about, type, data)]);
  }

  private clientMessage(window: number, type: string, data: number[]): number[] {
    const five = Array.from({ length: 5 }, (_, at) => data[at] ?? 0);
    return [EVENT.message | (32 << 8), window, this.atom(type), ...five];
  }

  private createGraphicsContext(like: number): number {
    const graphicsContext = this.channel.newId();
    const [childrenToo, exposures] = [1 << 15, 1 << 16];

    this.send(OPCODE.createGraphicsContext, [graphicsContext, like, childrenToo | exposures, 1, 0]);
    return graphicsContext;
  }

  private depth(window: number): number {
    return this.ask(OPCODE.getGeometry, [window])?.readUInt8(1) ?? 0;
  }

  private deliver(bytes: Buffer): void {
    const event = decode(bytes);
    if (event) for (const listener of [...this.listeners]) listener(event);
  }

  send(opcode: number, words: number[], detail = 0): void {
    this.queue(encode(opcode, detail, words));
  }

  /** What is asked for in one go reaches the server in one go, and so the screen in one frame. */
  private queue(request: Buffer): void {
    this.channel.send(request);
    queueMicrotask(this.channel.flush);
  }

  ask(opcode: number, words: number[], detail = 0): Buffer | undefined {
    return this.channel.ask(encode(opcode, detail, words));
  }

  private askByName(opcode: number, name: string): Buffer | undefined {
    return this.channel.ask(encode(opcode, 0, [name.length], Buffer.from(name)));
  }
}
