/** Dragging, pinching, the wheel and the keys, turned into moves of the viewport. */
import { on } from 'svelte/events';
import { library } from '../state/library.svelte.ts';
import { viewport } from '../state/viewport.svelte.ts';
import type { Point } from './camera.ts';

/** Doublings of the zoom for each pixel of scroll. A trackpad's pinch comes as a slow wheel with Ctrl. */
const WHEEL_RATE = 1 / 300;
const PINCH_RATE = 1 / 70;
const MOST_DOUBLINGS = 0.5;
/** The share of the pane that an arrow key pans by. */
const KEY_PAN = 0.1;

export const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The same place in whichever pane the point is over. */
function inPane({ x, y }: Point): Point {
  const { stage, pane } = viewport;
  return { x: x > pane.width ? x - (stage.width - pane.width) : x, y };
}

/** Zooms, pans or goes to another photo, and says whether the key was one for that. */
export function steerByKey({ key, shiftKey, repeat }: KeyboardEvent): boolean {
  const arrow = ARROWS[key];
  if (key === ' ') {
    if (!repeat) viewport.toggleZoom();
  } else if (!arrow) return false;
  else if (viewport.cropped) {
    const share = shiftKey ? 1 - KEY_PAN : KEY_PAN;
    viewport.panBy({ x: -arrow.x * share * viewport.pane.width, y: -arrow.y * share * viewport.pane.height });
  } else if (arrow.x !== 0) library.step(arrow.x);
  return true;
}

export function gestures(surface: HTMLElement): () => void {
  const pointers = new Map<number, Point>();

  function placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = surface.getBoundingClientRect();
    return { x: (clientX - left) * devicePixelRatio, y: (clientY - top) * devicePixelRatio };
  }

  function press(event: PointerEvent): void {
    if (event.button > 1) return;
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  }

  function move(event: PointerEvent): void {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = placeOf(event);
    pointers.set(event.pointerId, to);
    viewport.panBy({ x: (to.x - from.x) / pointers.size, y: (to.y - from.y) / pointers.size });

    const other = [...pointers.values()].find((point) => point !== to);
    if (!other || distance(from, other) === 0) return;
    const between = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
    viewport.zoomBy(distance(to, other) / distance(from, other), inPane(between));
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      viewport.panBy({ x: -event.deltaX * devicePixelRatio, y: 0 });
      return;
    }
    const doublings = Math.abs(event.deltaY) * (event.ctrlKey ? PINCH_RATE : WHEEL_RATE);
    const factor = 2 ** (-Math.sign(event.deltaY) * Math.min(MOST_DOUBLINGS, doublings));
    viewport.zoomBy(factor, inPane(placeOf(event)));
  }

  const listeners = [
    on(surface, 'pointerdown', press),
    on(surface, 'pointermove', move),
    on(surface, 'lostpointercapture', ({ pointerId }) => pointers.delete(pointerId)),
    on(surface, 'dblclick', (event) => viewport.toggleZoom(inPane(placeOf(event)))),
    // The divider and the navigator lie over the surface, and must not stop the wheel.
    on(surface.parentElement ?? surface, 'wheel', wheel, { passive: false }),
  ];
  return () => listeners.forEach((stop) => stop());
}
