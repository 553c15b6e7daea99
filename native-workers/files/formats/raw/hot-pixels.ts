/** Repairs hot and dead cells in a mosaic, before interpolation spreads each into a coloured dot. */
import { intersect, wholeOf, type Region } from '../../../../src-shared/region.ts';
import type { SensorNoise } from './levels.ts';
import { PERIOD, phaseOf, type Sensor } from './sensor.ts';

/** A bad cell lies outside its peers' range by this many deviations of the noise, plus this many widths of that range. */
const SIGMAS = 3;
const WIDTHS = 2;
/** A lens spreads even a star: two adjacent cells that stand out by this share of the cell's excess vouch for it. */
const SPREAD_BY_LENS = 0.1;
const LEAST_PEERS = 6;
const REACH = 3;

type Offset = readonly [dx: number, dy: number];

const ADJACENT: Offset[] = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/** For each phase, a cell's peers: the nearest cells of its colour that do not touch it. */
function peersByPhase(sensor: Sensor): Offset[][] {
  return Array.from(sensor.colours, (colour, phase) => {
    const [x, y] = [PERIOD + (phase % PERIOD), PERIOD + Math.floor(phase / PERIOD)];
    const peers: Offset[] = [];
    for (let ring = 2; ring <= REACH && peers.length < LEAST_PEERS; ring++) {
      for (let dy = -ring; dy <= ring; dy++) {
        for (let dx = -ring; dx <= ring; dx += Math.abs(dy) === ring ? 1 : 2 * ring)
          if (sensor.colours[phaseOf(sensor, x + dx, y + dy)] === colour) peers.push([dx, dy]);
      }
    }
    return peers;
  });
}

const isInside = ({ width, height }: Sensor, x: number, y: number): boolean =>
  x >= 0 && y >= 0 && x < width && y < height;

/** In ascending order. */
const peerValues = (sensor: Sensor, peers: Offset[][], x: number, y: number): number[] =>
  peers[phaseOf(sensor, x, y)]
    .filter(([dx, dy]) => isInside(sensor, x + dx, y + dy))
    .map(([dx, dy]) => sensor.data[(y + dy) * sensor.width + x + dx])
    .sort((a, b) => a - b);

const medianOf = (sorted: number[]): number =>
  (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;

function isBad(sensor: Sensor, peers: Offset[][], noise: SensorNoise, x: number, y: number): boolean {
  const { data, width, black, range, colours, balance } = sensor;
  const values = peerValues(sensor, peers, x, y);
  // The highest and the lowest peer may be bad themselves.
  const [low, high] = [values[1], values[values.length - 2]];
  const value = data[y * width + x];
  const level = black[phaseOf(sensor, x, y)];
  const sigma = range * noise((high - level) / range);
  const excess = value > high ? value - high : Math.min(0, value - low);
  if (!(Math.abs(excess) > SIGMAS * sigma + WIDTHS * (high - low))) return false;
  // A dead cell has lost most of its light.
  if (excess < 0 && value - level > (low - level) / 4) return false;
  const gainAt = (a: number, b: number) => balance[colours[phaseOf(sensor, a, b)]];
  const enough = gainAt(x, y) * (SPREAD_BY_LENS * Math.abs(excess) + sigma);
  // A line that leaves the picture has only one adjacent cell to vouch for its end.
  const vouching = ADJACENT.filter(([dx, dy]) => {
    const [a, b] = [x + dx, y + dy];
    if (!isInside(sensor, a, b)) return true;
    const own = data[b * width + a] - medianOf(peerValues(sensor, peers, a, b));
    return Math.sign(excess) * gainAt(a, b) * own > enough;
  });
  return vouching.length < 2;
}

/** Gives a cell the median of its peers, which at an edge is that of its own side. */
function repair(sensor: Sensor, peers: Offset[][], x: number, y: number): void {
  sensor.data[y * sensor.width + x] = medianOf(peerValues(sensor, peers, x, y));
}

/** Repairs the cells that differ from their peers while the cells that touch them show nothing. */
export function repairHotPixels(sensor: Sensor, noise: SensorNoise): void {
  const { data, width, height } = sensor;
  const peers = peersByPhase(sensor);
  const offsets = peers.map((each) => Int32Array.from(each, ([dx, dy]) => dy * width + dx));
  const margin = SIGMAS * sensor.range * noise(0);
  /** A quick test that most cells pass: two peers are about as bright or brighter, and two as dark or darker. */
  function isOrdinary(x: number, y: number): boolean {
    if (x < REACH || y < REACH || x >= width - REACH || y >= height - REACH) return false;
    const at = y * width + x;
    const around = offsets[phaseOf(sensor, x, y)];
    for (let i = 0, brighter = 0, darker = 0; i < around.length; i++) {
      const difference = data[at + around[i]] - data[at];
      brighter += Number(difference >= -margin);
      darker += Number(difference <= margin);
      if (brighter > 1 && darker > 1) return true;
    }
    return false;
  }
  // All are found before any is repaired, or a thin line would unravel from its end.
  const bad: [x: number, y: number][] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      if (!isOrdinary(x, y) && isBad(sensor, peers, noise, x, y)) bad.push([x, y]);
  }
  for (const [x, y] of bad) repair(sensor, peers, x, y);
}

/** Repairs the cells that the file itself names, by their place or by a value that marks them. */
export function repairNamedCells(sensor: Sensor, areas: Region[], values: number[]): void {
  const { data, width } = sensor;
  const peers = peersByPhase(sensor);
  for (const area of areas.map((each) => intersect(each, wholeOf(sensor)))) {
    for (let y = area.y; y < area.y + area.height; y++)
      for (let x = area.x; x < area.x + area.width; x++) repair(sensor, peers, x, y);
  }
  for (const value of values) {
    for (let at = data.indexOf(value); at >= 0; at = data.indexOf(value, at + 1))
      repair(sensor, peers, at % width, Math.floor(at / width));
  }
}
