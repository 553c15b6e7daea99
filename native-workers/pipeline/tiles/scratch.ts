/**
 * The memory that a tile is worked on in. Touching fresh pages costs as much as a short solve, so what a solve
 * is done with waits a moment for the next one: the next value of a slider, or the next photo of a batch.
 */
import { areaOf, type Region, type Size } from '../../../src-shared/region.ts';
import { kernels } from '../../kernels/addon.ts';
import type { Samples } from '../../solver/problem.ts';
import { TaskSlot } from '../../solver/task.ts';
import type { Planes } from '../planes.ts';

const KEEP_MS = 4000;
/** Of its arrays; the kernels' state is about as large again. */
const MOST_KEPT_BYTES = 250e6;

const idle = new Map<Scratch, NodeJS.Timeout>();

export class Scratch {
  readonly #slots: TaskSlot[] = [];
  readonly #buffers = new Map<string, ArrayBuffer>();

  /** The largest that is idle, or a new one. */
  static borrow(): Scratch {
    const [scratch = new Scratch()] = [...idle.keys()].sort((a, b) => b.#bytes() - a.#bytes());
    clearTimeout(idle.get(scratch));
    idle.delete(scratch);
    return scratch;
  }

  giveBack(): void {
    if (this.#bytes() > MOST_KEPT_BYTES) this.#release();
    else idle.set(this, setTimeout(() => this.#release(), KEEP_MS).unref());
  }

  slot(index: number): TaskSlot {
    return (this.#slots[index] ??= new TaskSlot());
  }

  /** They hold whatever was last put there under that name. */
  planes(name: string, count: number, region: Region, { width, height }: Size): Planes {
    const length = count * areaOf(region);
    const data = new Float32Array(this.#buffer(name, 4 * length), 0, length);
    return { data, count, region, photo: { width, height } };
  }

  samples(name: string, length: number, inDouble: boolean): Samples {
    const Kind = inDouble ? Float64Array : Float32Array;
    return new Kind(this.#buffer(name, Kind.BYTES_PER_ELEMENT * length), 0, length);
  }

  #buffer(name: string, bytes: number): ArrayBuffer {
    let buffer = this.#buffers.get(name);
    if (buffer && buffer.byteLength >= bytes) return buffer;
    this.#buffers.set(name, (buffer = new ArrayBuffer(bytes)));
    kernels()?.preferLargePages(new Uint8Array(buffer));
    return buffer;
  }

  #bytes(): number {
    return [...this.#buffers.values()].reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  #release(): void {
    idle.delete(this);
    for (const slot of this.#slots) slot.release();
  }
}
