/** Dragging, pinching, the wheel and the keys, turned into moves of the viewport or the work of a tool. */
import { on } from 'svelte/events';
import { library } from '../state/library.svelte.ts';
import { loupe } from '../state/loupe.svelte.ts';
import { tools } from '../state/tools.svelte.ts';
import { viewport } from '../state/viewport.svelte.ts';
import { distance, type Point } from './camera.ts';

/** Doublings of the zoom for each pixel of scroll. A trackpad's pinch comes as a slow wheel with Ctrl. */
const WHEEL_RATE = 1 / 300;
const PINCH_RATE = 1 / 70;
const MOST_DOUBLINGS = 0.5;
/** The share of the pane that an arrow key pans by. */
const KEY_PAN = 0.1;
/** A press that moves less than this many CSS pixels is a click. */
const CLICK_SLACK = 4;

export const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Zooms, pans, goes to another photo or puts the tool away, and says whether the key was one for that. */
export function steerByKey({ key, shiftKey, repeat }: KeyboardEvent): boolean {
  const arrow = ARROWS[key];
  if (key === 'Escape') return tools.escape();
  if (key === ' ') {
    if (!repeat) viewport.toggleZoom();
  } else if (!arrow) return false;
  else if (viewport.cropped) {
    const share = shiftKey ? 1 - KEY_PAN : KEY_PAN;
    viewport.panBy({ x: -arrow.x * share * viewport.pane.width, y: -arrow.y * share * viewport.pane.height });
  } else if (shiftKey && loupe.region) loupe.moveBy({ x: arrow.x / 2, y: arrow.y / 2 });
  else if (arrow.x !== 0) library.step(arrow.x);
  return true;
}

export function gestures(surface: HTMLElement): () => void {
  const pointers = new Map<number, Point>();
  let pressedAt: Point = { x: 0, y: 0 };
  /** The first half of a double-click has pinned the loupe. */
  let unpin: (() => void) | undefined;

  function placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = surface.getBoundingClientRect();
    return { x: (clientX - left) * devicePixelRatio, y: (clientY - top) * devicePixelRatio };
  }

  /** A drag stays in the pane where it began. */
  const photoPointOf = ({ x, y }: Point): Point | undefined =>
    viewport.photoPointAt({ x: x - pressedAt.x + viewport.inPane(pressedAt).x, y });

  /** With a tool in hand, the middle button or a second finger still pans. */
  function press(event: PointerEvent): void {
    if (event.button > 1) return;
    surface.setPointerCapture(event.pointerId);
    pressedAt = placeOf(event);
    pointers.set(event.pointerId, pressedAt);
    const at = photoPointOf(pressedAt);
    if (pointers.size > 1) tools.cancel();
    else if (event.button === 0 && at) tools.begin(at, event.altKey);
  }

  function release({ pointerId }: PointerEvent): void {
    pointers.delete(pointerId);
    tools.end();
  }

  function click(event: MouseEvent): void {
    const at = photoPointOf(pressedAt);
    const hasMoved = distance(pressedAt, placeOf(event)) > CLICK_SLACK * devicePixelRatio;
    if (event.detail === 1) unpin = at && !hasMoved && !tools.active ? loupe.pinAt(at) : undefined;
  }

  function doubleClick(event: MouseEvent): void {
    if (tools.active) return;
    unpin?.();
    viewport.toggleZoom(viewport.inPane(placeOf(event)));
  }

  function move(event: PointerEvent): void {
    const [from, to] = [pointers.get(event.pointerId), placeOf(event)];
    viewport.pointer = to;
    if (!from) return;
    pointers.set(event.pointerId, to);
    const at = photoPointOf(to);
    if (at && tools.dragTo(at)) return;
    viewport.panBy({ x: (to.x - from.x) / pointers.size, y: (to.y - from.y) / pointers.size });

    const other = [...pointers.values()].find((point) => point !== to);
    if (!other || distance(from, other) === 0) return;
    const between = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
    viewport.zoomBy(distance(to, other) / distance(from, other), viewport.inPane(between));
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      viewport.panBy({ x: -event.deltaX * devicePixelRatio, y: 0 });
      return;
    }
    const doublings = Math.abs(event.deltaY) * (event.ctrlKey ? PINCH_RATE : WHEEL_RATE);
    const factor = 2 ** (-Math.sign(event.deltaY) * Math.min(MOST_DOUBLINGS, doublings));
    viewport.zoomBy(factor, viewport.inPane(placeOf(event)));
  }

  const listeners = [
    on(surface, 'pointerdown', press),
    on(surface, 'pointermove', move),
    on(surface, 'lostpointercapture', release),
    on(surface, 'pointerleave', () => (viewport.pointer = undefined)),
    on(surface, 'click', click),
    on(surface, 'dblclick', doubleClick),
    // The divider and the navigator lie over the surface, and must not stop the wheel.
    on(surface.parentElement ?? surface, 'wheel', wheel, { passive: false }),
  ];
  return () => listeners.forEach((stop) => stop());
}
