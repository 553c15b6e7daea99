import type { Page } from '@playwright/test';
import { painted } from './canvas-pixels.ts';
import { partsOf } from './window.ts';

/** Gives the point of the window at fractions of the width and height of a photo that is wholly in view. */
export async function placeOnPhoto(page: Page) {
  const [stage, { width, height }] = [(await partsOf(page).stage.boundingBox())!, await painted(page)];
  return (x: number, y: number): [number, number] => [
    stage.x + stage.width / 2 + (x - 0.5) * width,
    stage.y + stage.height / 2 + (y - 0.5) * height,
  ];
}
