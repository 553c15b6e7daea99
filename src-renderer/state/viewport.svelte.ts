/** How the current photo is being looked at. */
import { limitsBrightness } from '../../src-shared/mask.ts';
import type { View } from '../../src-shared/preview.ts';
import { areaOf, type Size } from '../../src-shared/region.ts';
import {
  type Camera,
  confine,
  fitted,
  frameSize,
  leastZoom,
  middleOf,
  nextZoomStop,
  pan,
  photoPointAt,
  type Point,
  rescaled,
  visibleRegion,
  zoomAbout,
} from '../canvas/camera.ts';
import { CANVAS_SPACE } from '../canvas/pixel-canvas.ts';
import { edits } from './edits.svelte.ts';
import { preview } from './preview.svelte.ts';

export type ViewMode = 'split' | 'sideBySide' | 'result' | 'removed' | 'gap';

/** Between the panes of the side-by-side view, in device pixels. */
const GUTTER = 4;

class Viewport {
  mode = $state<ViewMode>('split');
  /** Where the divider stands across the visible part of the photo, from 0 to 1. */
  split = $state(0.5);
  holdingOriginal = $state(false);
  showsMask = $state(false);
  /** The point of the stage that the pointer is over. */
  pointer = $state.raw<Point>();
  /** In device pixels. */
  stage = $state.raw<Size>({ width: 0, height: 0 });
  /** Absent while the photo is fitted. It carries over to the next photo, to compare a series. */
  #chosen = $state.raw<{ camera: Camera; photo: Size }>();

  readonly #paneWidth = $derived(
    this.mode === 'sideBySide' ? Math.max(0, Math.floor((this.stage.width - GUTTER) / 2)) : this.stage.width,
  );
  readonly pane = $derived({ width: this.#paneWidth, height: this.stage.height });
  readonly photo = $derived(areaOf(this.pane) > 0 ? preview.loaded?.size : undefined);
  readonly fits = $derived(!this.#chosen);

  readonly camera = $derived.by(() => {
    const { photo, pane } = this;
    if (!photo) return undefined;
    if (!this.#chosen) return fitted(photo, pane);
    const { zoom, centre } = this.#chosen.camera;
    return confine({ zoom, centre: rescaled(centre, this.#chosen.photo, photo) }, photo, pane);
  });

  readonly #gapMap = $derived(this.mode === 'gap');
  readonly #brightnessMap = $derived(this.showsMask && limitsBrightness(edits.current.mask));
  readonly view: View | undefined = $derived.by(() => {
    if (!this.camera || !this.photo) return undefined;
    const region = visibleRegion(this.camera, this.photo, this.pane);
    return {
      region,
      size: frameSize(region, this.camera, this.pane),
      gapMap: this.#gapMap,
      brightnessMap: this.#brightnessMap,
      space: CANVAS_SPACE,
    };
  });

  readonly cropped = $derived(!!this.view && !!this.photo && areaOf(this.view.region) < areaOf(this.photo));
  readonly canZoomOut = $derived(
    !!this.camera && !!this.photo && this.camera.zoom > leastZoom(this.photo, this.pane),
  );

  /** The same place in whichever pane a point of the stage is over. */
  inPane({ x, y }: Point): Point {
    return { x: x > this.pane.width ? x - (this.stage.width - this.pane.width) : x, y };
  }

  /** The point of the photo under a point of a pane. */
  photoPointAt(point: Point): Point | undefined {
    return this.camera && photoPointAt(point, this.camera, this.pane);
  }

  fit(): void {
    this.#chosen = undefined;
  }

  zoomTo(zoom: number, anchor: Point = middleOf(this.pane)): void {
    this.#move((camera, photo) => zoomAbout(camera, zoom, anchor, photo, this.pane));
    if (!this.canZoomOut && this.camera?.zoom !== 1) this.fit();
  }

  zoomBy(factor: number, anchor: Point): void {
    if (this.camera) this.zoomTo(this.camera.zoom * factor, anchor);
  }

  stepZoom(direction: 1 | -1): void {
    if (this.camera) this.zoomTo(nextZoomStop(this.camera.zoom, direction));
  }

  toggleZoom(anchor?: Point): void {
    if (this.camera && this.fits) this.zoomTo(this.camera.zoom < 1 ? 1 : 2 * this.camera.zoom, anchor);
    else this.fit();
  }

  panBy(by: Point): void {
    if (this.cropped) this.#move((camera, photo) => pan(camera, by, photo, this.pane));
  }

  centreOn(centre: Point): void {
    this.#move(({ zoom }) => ({ zoom, centre }));
  }

  #move(to: (camera: Camera, photo: Size) => Camera): void {
    if (this.camera && this.photo) this.#chosen = { camera: to(this.camera, this.photo), photo: this.photo };
  }
}

export const viewport = new Viewport();
