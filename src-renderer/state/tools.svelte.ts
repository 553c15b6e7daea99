/** The active tool, its options, and the drag in progress. */
import { type Mask, MOST_POINTS, MOST_SHAPES, pointCount, type Shape } from '../../src-shared/mask.ts';
import { levelOf, reportOf } from '../../src-shared/noise.ts';
import type { Region, Size } from '../../src-shared/region.ts';
import { clamp, distance, type Point } from '../canvas/camera.ts';
import { boxBetween, positionOf } from '../canvas/tool-geometry.ts';
import { ask } from './bridge.ts';
import { edits } from './edits.svelte.ts';
import { library } from './library.svelte.ts';
import { preview } from './preview.svelte.ts';
import { shell } from './shell.svelte.ts';
import { viewport } from './viewport.svelte.ts';

export type Tool = 'brush' | 'erase' | 'gradient' | 'noiseBox';

/** The brush's diameter, in percent of the photo's longer side. */
export const BRUSH_SIZE = { min: 0.2, max: 50, initial: 8 };

/** A stroke gains a point after this share of its radius, which keeps it smooth and its stored form small. */
const POINT_SPACING = 0.25;
/** In device pixels. A shorter move adds no point to a stroke, and makes no gradient. */
const LEAST_MOVE = 4;

/** A box that reads more than this many times the automatic estimate is probably not flat. */
const MOST_ABOVE_ESTIMATE = 3;

/** Its points are in the photo's pixels. */
interface Drag {
  move(to: Point): void;
  end(at: Point): void;
}

class Tools {
  active = $state<Tool>();
  /** These three are in percent. */
  strength = $state(160);
  size = $state(BRUSH_SIZE.initial);
  feather = $state(50);
  /** The box that is being dragged to measure the noise. */
  box = $state.raw<Region>();
  /** Which of the shapes was last drawn or touched. */
  #selected = $state<{ photo?: number; index: number }>();
  #drag?: Drag & { photo?: number; before: Mask; at: Point };

  /** The place among the shapes of the gradient whose strength the panel shows. */
  readonly selected = $derived.by(() => {
    if (this.active !== 'gradient' || !this.#selected || this.#selected.photo !== library.currentId)
      return undefined;
    const { index } = this.#selected;
    return edits.current.mask.shapes.at(index)?.kind === 'gradient' ? index : undefined;
  });

  choose(tool: Tool | undefined): void {
    this.end();
    this.active = tool;
    this.#selected = undefined;
    viewport.showsMask = tool !== undefined && tool !== 'noiseBox';
    if (viewport.showsMask) shell.show('Local strength', true);
  }

  resize(size: number): void {
    this.size = clamp(size, BRUSH_SIZE.min, BRUSH_SIZE.max);
  }

  select(index: number): void {
    this.#selected = { photo: library.currentId, index };
  }

  /** Previews a change to the mask, which `edits.commit` then makes a step to undo. */
  adjustMask(change: Partial<Mask>): void {
    edits.adjust({ mask: { ...edits.current.mask, ...change } });
  }

  /** Without a shape, it removes the one at `index`. */
  adjustShape(index: number, shape?: Shape): void {
    this.adjustMask({
      shapes: edits.current.mask.shapes.flatMap((old, at) => (at === index ? (shape ?? []) : old)),
    });
  }

  /** With `erasing`, the brush erases. */
  begin(at: Point, erasing: boolean): void {
    const { active } = this;
    const { photo, camera } = viewport;
    if (!active || !photo || !camera) return;
    edits.commit();
    const before = edits.current.mask;
    const leastMove = LEAST_MOVE / camera.zoom;
    const drag =
      active === 'noiseBox'
        ? this.#boxDrag(at, photo)
        : active === 'gradient'
          ? this.#gradientDrag(at, photo, before, leastMove)
          : this.#brushDrag(at, photo, before, leastMove, erasing || active === 'erase');
    this.#drag = { ...drag, photo: library.currentId, before, at };
  }

  /** Says whether a tool has the drag. */
  dragTo(at: Point): boolean {
    const drag = this.#drag;
    if (!drag) return false;
    drag.at = at;
    if (drag.photo === library.currentId) drag.move(at);
    return true;
  }

  end(): void {
    const drag = this.#drag;
    this.#drag = this.box = undefined;
    if (!drag) return;
    if (drag.photo === library.currentId) drag.end(drag.at);
    edits.commit();
  }

  cancel(): void {
    const drag = this.#drag;
    this.#drag = this.box = undefined;
    if (drag && drag.photo === library.currentId) edits.change({ mask: drag.before });
  }

  /** Gives up the drag, or else puts the tool away. Says whether there was either. */
  escape(): boolean {
    if (!this.active) return false;
    if (this.#drag) this.cancel();
    else this.choose(undefined);
    return true;
  }

  #add(shape: Shape, { shapes: earlier }: Mask): void {
    const shapes = [...earlier, shape];
    if (shapes.length <= MOST_SHAPES && pointCount(shapes) <= MOST_POINTS) this.adjustMask({ shapes });
    else
      shell.notify({
        kind: 'info',
        text: 'This photo has as many strokes as it can hold. Undo some, or clear them.',
      });
  }

  #brushDrag(start: Point, photo: Size, before: Mask, leastMove: number, erasing: boolean): Drag {
    const [radius, feather] = [Number((this.size / 200).toFixed(4)), this.feather / 100];
    const kind = erasing
      ? ({ kind: 'erase' } as const)
      : ({ kind: 'brush', strength: this.strength / 100 } as const);
    const spacing = Math.max(leastMove, POINT_SPACING * radius * Math.max(photo.width, photo.height));
    const points: Point[] = [];
    const extend = (to: Point, after: number): void => {
      if (points.length > 0 && distance(to, points[points.length - 1]) < after) return;
      points.push(to);
      this.#add(
        { ...kind, radius, feather, points: points.map((point) => positionOf(point, photo)) },
        before,
      );
    };
    extend(start, 0);
    return { move: (to) => extend(to, spacing), end: (at) => extend(at, leastMove) };
  }

  #gradientDrag(start: Point, photo: Size, before: Mask, leastMove: number): Drag {
    const move = (end: Point): void => {
      if (distance(start, end) < leastMove) return;
      const [from, to] = [positionOf(start, photo), positionOf(end, photo)];
      this.#add({ kind: 'gradient', strength: this.strength / 100, from, to }, before);
      this.select(before.shapes.length);
    };
    return { move, end() {} };
  }

  #boxDrag(start: Point, photo: Size): Drag {
    return {
      move: (to) => (this.box = boxBetween(start, to, photo)),
      end: (at) => void this.#measure(boxBetween(start, at, photo)),
    };
  }

  async #measure(region: Region): Promise<void> {
    const photo = library.currentId;
    if (photo === undefined || region.width === 0 || region.height === 0) return;
    const noise = await ask('measureNoise', { photo, region });
    const estimate = preview.loaded?.noise;
    const isSuspect =
      estimate && !estimate.doubt && levelOf(noise.luma) > MOST_ABOVE_ESTIMATE * reportOf(estimate).luma;
    const advice = isSuspect
      ? ' It is far above the estimate, so the box may hold detail. Try a flatter area.'
      : '';
    edits.apply([photo], { noise }, `The noise level is now the box's.${advice}`);
    if (this.active === 'noiseBox') this.choose(undefined);
  }
}

export const tools = new Tools();
