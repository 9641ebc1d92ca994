import type { Point, Rect } from '../types';
import type { XClient } from '../x11/client';
import { pair } from '../x11/wire';
import { contains } from './windows';

const FAR_AWAY: Point = { x: -1e6, y: -1e6 };
const XI = { queryDevice: 48, allDevices: 0, valuatorEvent: 0, motionEvent: 5, moreFollows: 0x80 };
const XTEST_FAKE_INPUT = 2;
const LOWEST = 0x7fff;

interface Device {
  id: number;
  name: string;
  /** For the core pointer: the device that last moved it. */
  source: number;
}

/** From the reply to XIQueryDevice. */
function devicesIn(reply: Buffer): Device[] {
  const devices: Device[] = [];

  for (let at = 32; devices.length < reply.readUInt16LE(8);) {
    const id = reply.readUInt16LE(at);
    const classes = reply.readUInt16LE(at + 6);
    const nameLength = reply.readUInt16LE(at + 8);
    const name = reply.toString('latin1', at + 12, at + 12 + nameLength);

    at += 12 + 4 * Math.ceil(nameLength / 4);
    devices.push({ id, name, source: classes ? reply.readUInt16LE(at + 4) : id });
    for (let passed = 0; passed < classes; passed++) at += 4 * reply.readUInt16LE(at + 2);
  }

  return devices;
}

/**
 * XWayland notices that the pointer has left only if the last move came from its relative device, as a mouse's
 * do. Those of a virtual machine or a remote desktop do not. So that device is made to repeat the last place.
 * This stays inside XWayland, and does not move the real pointer.
 */
function forceLeaveEvent(x: XClient): void {
  // From 23.1 it has this extension, and soon after hands such moves to the desktop, which would ask the user.
  if (x.extension('XWAYLAND').opcode) return;

  const input = x.extension('XInputExtension');
  const test = x.extension('XTEST');
  const reply =
    input.opcode && test.opcode ? x.ask(input.opcode, [XI.allDevices], XI.queryDevice) : undefined;
  const devices = reply ? devicesIn(reply) : [];

  const relative = devices.find(({ name }) => name.startsWith('xwayland-relative-pointer'))?.id;
  const last = devices.find(({ name }) => name === 'Virtual core pointer')?.source;
  const place = x.pointer();
  if (!relative || last === relative || !place) return;

  const axes = 2;
  const motion = [input.firstEvent + XI.motionEvent, 0, 0, 0, 0, 0, 0, (relative | XI.moreFollows) << 24];
  const values = [
    (input.firstEvent + XI.valuatorEvent) | (relative << 8),
    pair(0, axes),
    place.x,
    place.y,
    0,
    0,
    0,
    0,
  ];
  x.send(test.opcode, [...motion, ...values], XTEST_FAKE_INPUT);
}

/**
 * XWayland sees the pointer only over its own windows, and elsewhere repeats the last place that it saw. `down` is
 * left out unless it is sure: a button that seems to be up may be down in a Wayland app's drag.
 */
export function readPointer(client: XClient, notch?: Rect): (Point & { down?: boolean }) | undefined {
  forceLeaveEvent(client);

  const pointer = client.pointer();
  if (!pointer) return undefined;

  const { x, y, down, over } = pointer;
  // During a press it may go on being followed outside.
  const followed = over || (down && !(notch && contains(notch, pointer)));
  if (!followed) return FAR_AWAY;

  return down ? { x, y, down } : { x, y };
}

/**
 * A window that comes to lie over the place where XWayland last saw the pointer is told that the pointer has
 * entered, and never that it has left. So that memory is moved aside first. The real pointer stays where it is.
 */
export function clearStalePointer(x: XClient, area: Rect): void {
  const pointer = x.pointer();
  if (!pointer || pointer.down || !contains(area, pointer)) return;

  if (!pointer.over || !x.isDrawable(pointer.over)) x.warpPointer({ x: 0, y: LOWEST });
}
