import { describe, expect, test, vi } from 'vitest';
import { battery } from '../../runtime/os/battery';
import { runCommand } from '../../runtime/os/command';
import { folder, later } from '../harness/files';

vi.mock('../../runtime/os/command');

function pretend(platform, printed = '') {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  later(() => Object.defineProperty(process, 'platform', { value: real }));
  vi.mocked(runCommand).mockResolvedValue(printed);
}

describe('on Linux', () => {
  const small = { capacity: 100, energy_now: 20e6, energy_full: 20e6 };

  test.each([
    ['batteries count by their size', [small, { capacity: 0, energy_now: 0, energy_full: 60e6 }], 25],
    [
      'charge is turned into energy',
      [small, { charge_now: 1e6, charge_full: 4e6, voltage_min_design: 15e6 }],
      44,
    ],
    [
      'charges add up without a voltage',
      [
        { charge_now: 1e6, charge_full: 1e6 },
        { charge_now: 0, charge_full: 4e6 },
      ],
      20,
    ],
    ['charge is never added to energy', [small, { charge_now: 0, charge_full: 4e6 }], 50],
    ['batteries of unknown size count equally', [{ capacity: 90 }, { capacity: 10 }], 50],
    ["one battery is the driver's own figure", [{ capacity: 80, energy_now: 77, energy_full: 100 }], 80],
    ['an empty battery is 0', [{ capacity: 0 }], 0],
    ['it never passes 100', [{ energy_now: 52, energy_full: 50 }], 100],
    ['the design size stands in', [{ energy_now: 25, energy_full: 0, energy_full_design: 50 }], 50],
    ['an empty bay does not count', [small, { present: 0, capacity: 0 }], 100],
    ['nor one that says no number', [small, { capacity_level: 'Low', capacity: '' }], 100],
    ['nor a UPS', [{ type: 'UPS', capacity: 5 }, small], 100],
    ['a mouse alone is no battery', [{ scope: 'Device', capacity: 5 }], ''],
  ])('%s', async (_, supplies, level) => {
    const files = supplies.flatMap((supply, at) =>
      Object.entries({ type: 'Battery', ...supply }).map(([name, text]) => [`BAT${at}/${name}`, `${text}\n`]),
    );
    const place = folder(Object.fromEntries(files));
    pretend('linux');
    expect(await battery(place)).toBe(level);
  });
});

const supply = (name, percent, present = true) =>
  ` -${name} (id=4653155)\t${percent}%; discharging; 3:32 remaining present: ${present}`;

test.each([
  [[], ''],
  [[supply('Back-UPS 100% FW:9', 100), supply('InternalBattery-0', 62)], 62],
  [[supply('InternalBattery-0', 60), supply('InternalBattery-1', 20)], 40],
  [[supply('InternalBattery-0', 0, false), supply('Magic Mouse', 9)], ''],
])("on macOS only the computer's own count: %j", async (lines, level) => {
  pretend('darwin', ["Now drawing from 'Battery Power'", ...lines].join('\n'));
  expect(await battery()).toBe(level);
});

test.each([
  ['9\r\n73', 73],
  ['0\r\n50', 50],
  ['128\r\n100', ''],
  ['255\r\n100', ''],
])('on Windows the flags and level %j are %j', async (printed, level) => {
  pretend('win32', printed);
  expect(await battery()).toBe(level);
});
