/** Repairs hot and dead cells in a mosaic, before interpolation spreads each into a coloured dot. */
import { intersect, type Region } from '../../../../src-shared/region.ts';
import type { SensorNoise } from './levels.ts';
import { PERIOD, phaseOf, rangeOf, type Sensor } from './sensor.ts';

/** By how many deviations of the noise a bad cell lies outside its peers' range, on top of that range's own width. */
const SIGMAS = 3;
/** A lens spreads even a star: two adjacent cells that stand out by this share of the cell's excess vouch for it. */
const SPREAD_BY_LENS = 0.1;
const LEAST_PEERS = 6;

type Offset = readonly [dx: number, dy: number];

const ADJACENT: Offset[] = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/** For each phase, the nearest cells of its colour that do not touch it. */
function peersByPhase(sensor: Sensor): Offset[][] {
  return Array.from(sensor.colours, (colour, phase) => {
    const [x, y] = [PERIOD + (phase % PERIOD), PERIOD + Math.floor(phase / PERIOD)];
    const peers: Offset[] = [];
    for (let ring = 2; ring <= 3 && peers.length < LEAST_PEERS; ring++) {
      for (let dy = -ring; dy <= ring; dy++) {
        for (let dx = -ring; dx <= ring; dx += Math.abs(dy) === ring ? 1 : 2 * ring)
          if (sensor.colours[phaseOf(sensor, x + dx, y + dy)] === colour) peers.push([dx, dy]);
      }
    }
    return peers;
  });
}

/** A mosaic's cells, each beside its peers. */
class Cells {
  /** Set by `excess`: the range of the peers, less the highest and the lowest, which may be bad themselves. */
  low = 0;
  high = 0;
  readonly #peers: Offset[][];

  constructor(private readonly sensor: Sensor) {
    this.#peers = peersByPhase(sensor);
  }

  has(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.sensor.width && y < this.sensor.height;
  }

  /** How far a cell lies above its peers' range; negative below it. */
  excess(x: number, y: number): number {
    const { data, width } = this.sensor;
    const peers = this.#peers[phaseOf(this.sensor, x, y)];
    let [lowest, low, high, highest] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < peers.length; i++) {
      const peerX = x + peers[i][0];
      const peerY = y + peers[i][1];
      if (!this.has(peerX, peerY)) continue;
      const value = data[peerY * width + peerX];
      if (value > high) {
        high = Math.min(value, highest);
        highest = Math.max(value, highest);
      }
      if (value < low) {
        low = Math.max(value, lowest);
        lowest = Math.min(value, lowest);
      }
    }
    this.low = low;
    this.high = high;
    const value = data[y * width + x];
    return low > high ? 0 : value > high ? value - high : value < low ? value - low : 0;
  }

  /** Gives a cell the median of its peers, which at an edge is that of its own side. */
  repair(x: number, y: number): void {
    const { data, width } = this.sensor;
    const values = this.#peers[phaseOf(this.sensor, x, y)]
      .filter(([dx, dy]) => this.has(x + dx, y + dy))
      .map(([dx, dy]) => data[(y + dy) * width + x + dx])
      .sort((a, b) => a - b);
    data[y * width + x] = (values[values.length >> 1] + values[(values.length - 1) >> 1]) / 2;
  }
}

/** Repairs the cells that differ from all their peers while the cells that touch them show nothing. */
export function repairHotPixels(sensor: Sensor, noise: SensorNoise): void {
  const { data, width, height, black, colours, balance } = sensor;
  const range = rangeOf(sensor);
  const cells = new Cells(sensor);
  const gainAt = (x: number, y: number) => balance[colours[phaseOf(sensor, x, y)]];

  function isBad(x: number, y: number): boolean {
    const excess = cells.excess(x, y);
    if (excess === 0) return false;
    const { low, high } = cells;
    const level = black[phaseOf(sensor, x, y)];
    const sigma = range * noise((high - level) / range);
    if (Math.abs(excess) <= SIGMAS * sigma + high - low) return false;
    // A dead cell has lost most of its light.
    if (excess < 0 && -excess < (low - level) / 2) return false;
    const telling = gainAt(x, y) * (SPREAD_BY_LENS * Math.abs(excess) + sigma / 2);
    const vouching = ADJACENT.filter(
      ([dx, dy]) =>
        cells.has(x + dx, y + dy) &&
        gainAt(x + dx, y + dy) * Math.abs(cells.excess(x + dx, y + dy)) > telling,
    );
    return vouching.length < 2;
  }

  // Most cells are ruled out by four peers alone: a bad one is well above three of them, or well below three.
  const margin = SIGMAS * range * noise(0);
  const nearest = peersByPhase(sensor).flatMap((peers) =>
    [0, 2, 3, 5].map((i) => peers.at(i)).map((peer) => (peer ? peer[1] * width + peer[0] : 0)),
  );
  for (let y = 0; y < height; y++) {
    const isEdgeRow = y < 3 || y >= height - 3;
    for (let x = 0; x < width; x++) {
      if (!isEdgeRow && x >= 3 && x < width - 3) {
        const at = y * width + x;
        const first = 4 * phaseOf(sensor, x, y);
        let votes = 0;
        for (let i = first; i < first + 4; i++) {
          const difference = data[at] - data[at + nearest[i]];
          votes += Number(difference > margin) - Number(difference < -margin);
        }
        if (votes > -2 && votes < 2) continue;
      }
      if (isBad(x, y)) cells.repair(x, y);
    }
  }
}

/** Repairs the cells that the file itself names, by their place or by a value that marks them. */
export function repairNamedCells(sensor: Sensor, areas: Region[], values: number[]): void {
  const { data, width, height } = sensor;
  const cells = new Cells(sensor);
  for (const area of areas.map((each) => intersect(each, { x: 0, y: 0, width, height }))) {
    for (let y = area.y; y < area.y + area.height; y++)
      for (let x = area.x; x < area.x + area.width; x++) cells.repair(x, y);
  }
  for (const value of values) {
    for (let at = data.indexOf(value); at >= 0; at = data.indexOf(value, at + 1))
      cells.repair(at % width, Math.floor(at / width));
  }
}
