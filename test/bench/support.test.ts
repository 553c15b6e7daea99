import { describe, expect, it } from 'vitest';
import { plotSvg } from '../../bench/paper/plot.ts';
import { energy } from '../../bench/speed/energy.ts';
import { replaceSection } from '../../bench/support/markdown.ts';
import { withNoise } from '../../bench/support/noise.ts';
import { interleavedMedians } from '../../bench/support/timing.ts';

describe('seeded noise', () => {
  const zeros = new Float32Array(200_000);
  const noise = withNoise(zeros, 2, 1);
  const mean = (term) => noise.reduce((sum, value, i) => sum + term(value, i), 0) / noise.length;

  it('is white and Gaussian, with the deviation asked for', () => {
    expect(mean((value) => value)).toBeCloseTo(0, 1);
    expect(mean((value) => value ** 2)).toBeCloseTo(4, 1);
    expect(mean((value) => (value / 2) ** 4)).toBeCloseTo(3, 1);
    expect(mean((value, i) => value * noise.at(i - 1))).toBeCloseTo(0, 1);
  });

  it('repeats for one seed, and is independent for the next', () => {
    expect(withNoise(zeros.subarray(0, 9), 2, 1)).toEqual(noise.slice(0, 9));
    const other = withNoise(zeros, 2, 2);
    expect(mean((value, i) => value * other[i])).toBeCloseTo(0, 1);
  });
});

it('takes measurements in turn, and gives the median of each', async () => {
  const readings = [1, 20, 100, 10, 2, 30];
  const next = () => readings.shift();
  expect(await interleavedMedians(3, { a: next, b: next })).toEqual({ a: 2, b: 20 });
});

it('judges energy with forward differences that end at the border', () => {
  const image = { data: new Float32Array(4), width: 2, height: 2, channels: 1 };
  expect(energy(image, 2, Float64Array.of(0, 3, 4, 4))).toBe((41 / 2 + 2 * (5 + 1)) / 4);
});

it('rewrites one marked section of a page, and refuses a page without it', () => {
  const page = 'a\n<!-- x -->old<!-- /x -->\n<!-- y -->kept<!-- /y -->';
  expect(replaceSection(page, 'x', 'new')).toBe(
    'a\n<!-- x -->\n\nnew\n\n<!-- /x -->\n<!-- y -->kept<!-- /y -->',
  );
  expect(() => replaceSection(page, 'z', 'new')).toThrow('<!-- z -->');
});

it('plots a power law as a straight line from corner to corner', () => {
  const points = [1, 10, 100].map((x) => ({ x, gap: 1 / x ** 2 }));
  const curves = [{ name: 'paDR', points }];
  const svg = plotSvg({ title: 'TV', xLabel: 'Iteration', xScale: 'logarithmic', lowestGap: 1e-4, curves });
  expect(svg).toContain('points="64.0,40.0 294.0,194.0 524.0,348.0"');
});
