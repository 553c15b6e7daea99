/** A mask's factor on the strength, for the engine's stage and the window's overlay alike. */
import type { Mask, Position, Shape } from './mask.ts';
import type { Region, Size } from './region.ts';

/** Evenly spaced points: the one in column i and row j lies at (x + i · step, y + j · step) pixels from the corner. */
export interface Grid extends Region {
  step: number;
}

/** Outside its range of brightness, the denoising fades out over this much. */
const BRIGHTNESS_FEATHER = 0.1;

/** An S-curve that is exactly 0 up to 0, and exactly 1 from 1. */
const smoothstep = (at: number): number => (at <= 0 ? 0 : at >= 1 ? 1 : at * at * (3 - 2 * at));

/** A bound at black or at white is no bound, since floating-point samples may lie beyond them. */
export function brightnessFactor({ darkest, brightest }: Mask, brightness: number): number {
  const below = darkest > 0 ? darkest - brightness : 0;
  const above = brightest < 1 ? brightness - brightest : 0;
  return smoothstep(1 - (below > above ? below : above) / BRIGHTNESS_FEATHER);
}

/** Paints shapes over each other on a grid. Its private methods measure in steps of the grid. */
class Painter {
  readonly values: Float32Array;
  /** From each point to the stroke being painted. Infinite between strokes. */
  readonly #squaredDistances: Float32Array;

  constructor(
    private readonly photo: Size,
    private readonly grid: Grid,
    private readonly elsewhere: number,
  ) {
    this.values = new Float32Array(grid.width * grid.height).fill(elsewhere);
    this.#squaredDistances = new Float32Array(this.values.length).fill(Infinity);
  }

  paint(shape: Shape): void {
    if (shape.kind === 'gradient') {
      this.#gradient(this.#place(shape.from), this.#place(shape.to), shape.strength);
      return;
    }
    const radius = (shape.radius * Math.max(this.photo.width, this.photo.height)) / this.grid.step;
    const points = shape.points.map((point) => this.#place(point));
    const strength = shape.kind === 'brush' ? shape.strength : this.elsewhere;
    // An edge sharper than one step would come out jagged.
    this.#stroke(points, radius, Math.max(1, shape.feather * radius), strength);
  }

  #place([x, y]: Position): Position {
    const { photo, grid } = this;
    return [(x * photo.width - grid.x) / grid.step, (y * photo.height - grid.y) / grid.step];
  }

  #gradient([fromX, fromY]: Position, [toX, toY]: Position, strength: number): void {
    const { values, grid } = this;
    const [dx, dy] = [fromX - toX, fromY - toY];
    const squaredLength = dx * dx + dy * dy || Infinity;
    for (let y = 0, at = 0; y < grid.height; y++)
      for (let x = 0; x < grid.width; x++, at++)
        values[at] += smoothstep(((x - toX) * dx + (y - toY) * dy) / squaredLength) * (strength - values[at]);
  }

  /** A stroke covers a point once, however often it passes it. */
  #stroke(points: Position[], radius: number, fade: number, strength: number): void {
    const { values, grid } = this;
    const distances = this.#squaredDistances;
    points.forEach((point, index) => this.#measure(points[Math.max(0, index - 1)], point, radius));
    const { left, top, right, bottom } = this.#around(points, radius);
    for (let y = top; y <= bottom; y++)
      for (let at = y * grid.width + left; at <= y * grid.width + right; at++) {
        if (distances[at] === Infinity) continue;
        values[at] += smoothstep((radius - Math.sqrt(distances[at])) / fade) * (strength - values[at]);
        distances[at] = Infinity;
      }
  }

  #measure(from: Position, to: Position, radius: number): void {
    const distances = this.#squaredDistances;
    const [[fromX, fromY], { width }] = [from, this.grid];
    const [dx, dy] = [to[0] - fromX, to[1] - fromY];
    const perLength = 1 / (dx * dx + dy * dy || Infinity);
    const { left, top, right, bottom } = this.#around([from, to], radius);
    for (let y = top; y <= bottom; y++)
      for (let x = left, at = y * width + left; x <= right; x++, at++) {
        const projected = ((x - fromX) * dx + (y - fromY) * dy) * perLength;
        const along = projected < 0 ? 0 : projected > 1 ? 1 : projected;
        const across = x - fromX - along * dx;
        const down = y - fromY - along * dy;
        const squared = across * across + down * down;
        if (squared < distances[at]) distances[at] = squared;
      }
  }

  /** The first and last columns and rows of the grid that lie within `radius` of the points' bounding box. */
  #around(points: Position[], radius: number) {
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    return {
      left: Math.max(0, Math.ceil(Math.min(...xs) - radius)),
      top: Math.max(0, Math.ceil(Math.min(...ys) - radius)),
      right: Math.min(this.grid.width - 1, Math.floor(Math.max(...xs) + radius)),
      bottom: Math.min(this.grid.height - 1, Math.floor(Math.max(...ys) + radius)),
    };
  }
}

/** The factor that the shapes give at each point of the grid, row by row. */
export function shapeFactors({ shapes, elsewhere }: Mask, photo: Size, grid: Grid): Float32Array {
  const painter = new Painter(photo, grid, elsewhere);
  for (const shape of shapes) painter.paint(shape);
  return painter.values;
}
