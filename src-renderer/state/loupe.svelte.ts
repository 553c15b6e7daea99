/** Which part of a fitted photo the loupe shows at 100%, and that part's pixels. */
import type { Payload } from '../../src-shared/bridge.ts';
import type { Patch } from '../../src-shared/preview.ts';
import type { Size } from '../../src-shared/region.ts';
import { clamp, type Point, rescaled } from '../canvas/camera.ts';
import { loupeStart } from '../canvas/loupe-start.ts';
import { squareAround } from '../canvas/tool-geometry.ts';
import { ask } from './bridge.ts';
import { preview } from './preview.svelte.ts';
import { shell } from './shell.svelte.ts';
import { viewport } from './viewport.svelte.ts';

/** The side of each half, as a share of the stage's shorter one. */
const SHARE_OF_STAGE = 0.23;
/** The side that the first spot is chosen for, so that it stays put when the window is resized. */
const TYPICAL_SIDE = 180;

const isInside = ({ x, y }: Point, { width, height }: Size): boolean =>
  x >= 0 && y >= 0 && x < width && y < height;

class Loupe {
  /** It stays at the same place of the next photo, to compare a series. */
  #pin = $state.raw<{ at: Point; photo: Size }>();
  #latest = $state.raw<Patch & { photo: number }>();
  #wanted?: Payload<'previewPatch'>;
  #isFetching = false;

  readonly isOn = $derived(shell.shows('loupe', true));
  /** Zoomed in, the navigator takes its place. */
  readonly isUseful = $derived(!!viewport.camera && viewport.camera.zoom < 1 && !viewport.cropped);
  readonly isPinned = $derived(!!this.#pin);
  /** In device pixels, and so also in the photo's. */
  readonly side = $derived(Math.ceil(SHARE_OF_STAGE * Math.min(viewport.stage.width, viewport.stage.height)));
  readonly patch = $derived(this.#latest?.photo === preview.loaded?.photo ? this.#latest : undefined);

  readonly #start = $derived(
    preview.loaded && loupeStart(preview.loaded.overview, preview.loaded.size, TYPICAL_SIDE),
  );

  /** It goes back to its start when the pointer leaves the photo, as it does on its way to a slider. */
  readonly centre = $derived.by(() => {
    const { photo } = viewport;
    if (!photo || !this.isOn || !this.isUseful) return undefined;
    if (this.#pin) return rescaled(this.#pin.at, this.#pin.photo, photo);
    const under = viewport.pointer && viewport.photoPointAt(viewport.inPane(viewport.pointer));
    return under && isInside(under, photo) ? under : this.#start;
  });
  readonly region = $derived(
    this.centre && viewport.photo && squareAround(this.centre, this.side, viewport.photo),
  );

  toggle(): void {
    shell.show('loupe', !this.isOn);
  }

  /** Returns the function that takes it back. */
  pinAt(at: Point): () => void {
    const [{ photo }, before] = [viewport, this.#pin];
    if (photo && this.centre && isInside(at, photo)) this.#pin = { at, photo };
    return () => (this.#pin = before);
  }

  togglePin(): void {
    if (this.#pin) this.#pin = undefined;
    else if (this.centre) this.pinAt(this.centre);
  }

  /** Pins it that many of its own sides further on. */
  moveBy({ x, y }: Point): void {
    const { photo } = viewport;
    if (!photo || !this.centre) return;
    this.pinAt({
      x: clamp(this.centre.x + x * this.side, 0, photo.width - 1),
      y: clamp(this.centre.y + y * this.side, 0, photo.height - 1),
    });
  }

  /** One request is under way at a time, and of those that come meanwhile only the last is made. */
  async fetch(request: Payload<'previewPatch'>): Promise<void> {
    this.#wanted = request;
    if (this.#isFetching) return;
    this.#isFetching = true;
    for (
      let next: typeof request | undefined = request;
      next;
      next = next === this.#wanted ? undefined : this.#wanted
    ) {
      // What makes a patch fail makes the preview fail too, and that reports it.
      const patch = await ask('previewPatch', next).catch(() => undefined);
      this.#latest = patch && { ...patch, photo: next.photo };
    }
    this.#isFetching = false;
  }
}

export const loupe = new Loupe();
