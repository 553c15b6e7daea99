/** Shares tiles out among the threads. Each stops on its own gap, and the gap that comes back is the stitched whole's. */
import { runTile, type Pipeline, type TileOptions } from './run-tile.ts';
import { Scratch } from './scratch.ts';
import { type Stitched, Stitching } from './stitching.ts';
import type { TilePlace } from './tiling.ts';

/** Gives up at the first state that `isHopeless`, and returns that. */
export async function runTiles(
  pipeline: Pipeline,
  tiles: TilePlace[],
  { workers, ...options }: Omit<TileOptions, 'scratch'> & { workers: number },
  isHopeless: (stitched: Stitched) => boolean,
): Promise<Stitched> {
  const stitching = new Stitching(pipeline.photo, tiles);
  const halt = new AbortController();
  const tileOptions = {
    ...options,
    threads: Math.max(1, Math.floor(options.threads / workers)),
    live: false,
    onProgress: undefined,
    signal: halt.signal,
  };
  let next = 0;
  let hopeless: Stitched | undefined;

  function take(stitched: Stitched): void {
    const { gap, iterations, fraction } = stitched;
    if (halt.signal.aborted || fraction === 1) return;
    options.onProgress?.({ iteration: iterations, gap: gap / fraction, fraction });
    if (!isHopeless(stitched)) return;
    hopeless = stitched;
    halt.abort();
  }

  async function work(): Promise<void> {
    const scratch = Scratch.borrow();
    try {
      while (next < tiles.length && !halt.signal.aborted) {
        const index = next++;
        const tile = await runTile(pipeline, tiles[index], { ...tileOptions, scratch });
        for (const stitched of stitching.add(index, tile)) take(stitched);
      }
    } catch (error) {
      halt.abort(error);
    } finally {
      scratch.giveBack();
    }
  }

  const { signal } = options;
  const cancel = () => halt.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', cancel);
  await Promise.all(Array.from({ length: workers }, work));
  signal?.removeEventListener('abort', cancel);
  signal?.throwIfAborted();
  if (hopeless) return hopeless;
  halt.signal.throwIfAborted();
  return stitching.stitched;
}
