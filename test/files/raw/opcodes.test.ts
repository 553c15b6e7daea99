/** A DNG's corrections are applied, or named in a warning. */
import { expect, test } from 'vitest';
import { u32 } from '../../../native-workers/files/containers/bytes.ts';
import { bytesField, TYPE } from '../../../native-workers/files/containers/tiff-fields.ts';
import { GAIN, dngOf, doubles, floats, grey, opcodeList, RGGB, type Shot } from '../support/raw-files.ts';
import { developed, expectLight } from '../support/raw-results.ts';

type Opcode = Parameters<typeof opcodeList>[1];

const [WIDTH, HEIGHT, POINTS] = [96, 72, 17];

/** The gain that evens out a lens that is darker in its corners, and most so in red. Positions run from 0 to 1. */
const gainOf = (u: number, v: number, colour: number) =>
  1 + (2 - 0.4 * colour) * ((u - 0.4) ** 2 + (v - 0.55) ** 2);
const shaded: Shot['flaw'] = (light, x, y, colour) =>
  light / gainOf((x + 0.5) / WIDTH, (y + 0.5) / HEIGHT, colour);

function gainMap(top: number, left: number, pitch: number, colours: number[]): Opcode {
  const step = 1 / (POINTS - 1);
  const gains = Array.from({ length: POINTS ** 2 }, (_, i) =>
    colours.map((colour) => gainOf((i % POINTS) * step, Math.floor(i / POINTS) * step, colour)),
  );
  const area = u32(top, left, HEIGHT, WIDTH, 0, colours.length, pitch, pitch);
  return [
    9,
    area,
    u32(POINTS, POINTS),
    doubles(step, step, 0, 0),
    u32(colours.length),
    floats(...gains.flat()),
  ];
}

const radial: Partial<Shot> = {
  flaw(light, x, y) {
    const r2 = ((x + 0.5 - 0.25 * WIDTH) ** 2 + (y + 0.5 - 0.5 * HEIGHT) ** 2) / (72 ** 2 + 36 ** 2);
    return light / (1 + 0.5 * r2 + 0.25 * r2 ** 2);
  },
  tags: [opcodeList(3, [3, doubles(0.5, 0.25, 0, 0, 0, 0.25, 0.5)])],
};
const byCell = opcodeList(2, ...RGGB.map((colour, i) => gainMap(i >> 1, i & 1, 2, [colour])));
const byColour = gainMap(0, 0, 1, [0, 1, 2]);
const square: Opcode = [8, u32(0, 0, HEIGHT, WIDTH, 0, 3, 1, 1, 2), doubles(0, 0, 1)];

test.each<[string, Partial<Shot>]>([
  ['a gain map for each cell of the mosaic, as phones write', { flaw: shaded, tags: [byCell] }],
  ['a gain map for the interpolated colours', { flaw: shaded, tags: [opcodeList(3, byColour)] }],
  ['a gain map without a mosaic', { flaw: shaded, pattern: 'linear', tags: [opcodeList(2, byColour)] }],
  ['radial vignetting', radial],
  ['a tone curve', { flaw: Math.sqrt, pattern: 'linear', tags: [opcodeList(2, square)] }],
])('an even grey comes back even: %s', async (_name, shot) => {
  const photo = await developed(dngOf({ scene: () => grey(0.2), ...shot }));
  for (const x of [2, 30, 93])
    for (const y of [2, 40, 69]) expectLight(photo.at(x, y), grey(0.2 * GAIN), 0.02);
  expect(photo.warnings).toHaveLength(1);
});

test.each<[string, NonNullable<Shot['tags']>[0]]>([
  ['lens distortion', opcodeList(3, [1, u32(1), doubles(1, 0, 0, 0, 0, 0, 0.5, 0.5)])],
  ['opcode number 99', opcodeList(2, [99])],
  ['lens shading (GainMap)', opcodeList(2, gainMap(0, 0, 0, [1]))],
  [
    'lens shading (GainMap)',
    opcodeList(2, [9, u32(0, 0, 0, 0, 0, 1, 1, 1, 1e9, 1e9), doubles(1, 1, 0, 0), u32(1)]),
  ],
  ['lens shading (FixVignetteRadial)', opcodeList(3, [3, doubles(NaN, 0, 0, 0, 0, 0.5, 0.5)])],
  ['damaged list (OpcodeList2)', [51009, bytesField(TYPE.undefined, u32(5, 9))]],
  ['damaged list (OpcodeList2)', opcodeList(2, ...Array<Opcode>(65).fill(square))],
  ['bad pixels', opcodeList(1, [5, u32(0, 0, 1, 0, 0, HEIGHT, WIDTH)])],
  ['local tone mapping', [52525, bytesField(TYPE.undefined, u32(0, 0))]],
])('what is not applied is named, and the rest is developed: %s', async (name, tag) => {
  const photo = await developed(dngOf({ scene: () => grey(0.2), tags: [tag] }));
  expect(photo.warnings[1]).toMatch(/^These parts of the DNG were not applied/);
  expect(photo.warnings[1]).toContain(name);
  expectLight(photo.mean(), grey(0.2 * GAIN));
});
