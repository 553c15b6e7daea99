<!-- Paints the latest frame where the camera now is, over the overview, which fills in until the next arrives. -->
<script lang="ts">
  import { intersect, type Region, wholeOf } from '../../src-shared/region.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { project } from './camera.ts';
  import { gapColours, removedNoise } from './false-colour.ts';
  import { CANVAS_SPACE, type Pixels, PixelCanvas } from './pixel-canvas.ts';

  /** `divider` is in device pixels from the left. */
  let { divider }: { divider: number } = $props();

  /** Below this, enlarged pixels would come out visibly unequal. */
  const CRISP_FROM = 2;
  const sources = { overview: new PixelCanvas(), before: new PixelCanvas(), after: new PixelCanvas() };
  let canvas: HTMLCanvasElement;

  const after: Pixels | undefined = $derived.by(() => {
    const { original, denoised = original, gapMap } = preview.frame ?? {};
    if (!original || !denoised) return undefined;
    if (viewport.mode === 'removed')
      return { ...original, data: removedNoise(original.data, denoised.data, preview.gain) };
    if (viewport.mode === 'gap' && gapMap)
      return { ...original, data: gapColours(gapMap, denoised.data, preview.target) };
    return denoised;
  });

  /** Paints one side within `clip`, for a pane that starts at `left`. */
  function paint(context: CanvasRenderingContext2D, side: 'before' | 'after', clip: Region, left = 0): void {
    const { camera, photo, pane, mode } = viewport;
    const { loaded, frame } = preview;
    if (!camera || !photo || !loaded) return;

    const draw = (source: PixelCanvas, pixels: Pixels, region: Region): void => {
      const { x, y, width, height } = project(region, camera, pane);
      context.imageSmoothingEnabled = pixels.width < region.width || camera.zoom < CRISP_FROM;
      if (loaded.info.hasAlpha) context.clearRect(left + x, y, width, height);
      context.drawImage(source.holding(pixels), left + x, y, width, height);
    };

    context.save();
    context.beginPath();
    context.rect(clip.x, clip.y, clip.width, clip.height);
    context.clip();
    const pixels = side === 'before' ? frame?.original : after;
    const photographic = side === 'before' || (mode !== 'removed' && mode !== 'gap');
    if (photographic && !(pixels && coversView)) draw(sources.overview, loaded.overview, wholeOf(photo));
    if (pixels && frame) draw(sources[side], pixels, frame.region);
    context.restore();
  }

  const coversView = $derived.by(() => {
    if (!preview.frame || !viewport.view) return false;
    const { width, height } = intersect(preview.frame.region, viewport.view.region);
    return width === viewport.view.region.width && height === viewport.view.region.height;
  });

  $effect(() => {
    const { stage, pane, mode, holdingOriginal } = viewport;
    if (canvas.width !== stage.width || canvas.height !== stage.height) Object.assign(canvas, stage);
    const context = canvas.getContext('2d', { colorSpace: CANVAS_SPACE });
    if (!context) return;
    context.clearRect(0, 0, stage.width, stage.height);

    const whole = wholeOf(pane);
    const shown = holdingOriginal ? 'before' : 'after';
    if (mode === 'sideBySide') {
      const left = stage.width - pane.width;
      paint(context, 'before', whole);
      paint(context, shown, { ...whole, x: left }, left);
    } else if (mode === 'split') {
      paint(context, 'before', { ...whole, width: divider });
      paint(context, shown, { ...whole, x: divider });
    } else {
      paint(context, shown, whole);
    }
  });

  function measure(element: HTMLCanvasElement): () => void {
    const observer = new ResizeObserver(([{ devicePixelContentBoxSize }]) => {
      const [{ inlineSize, blockSize }] = devicePixelContentBoxSize;
      viewport.stage = { width: inlineSize, height: blockSize };
    });
    observer.observe(element, { box: 'device-pixel-content-box' });
    return () => observer.disconnect();
  }
</script>

<canvas bind:this={canvas} {@attach measure}></canvas>

<style>
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
</style>
