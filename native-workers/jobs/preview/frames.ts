import { isDeepStrictEqual } from 'node:util';
import type { SampleScale } from '../../../src-shared/noise.ts';
import type { Frame, View } from '../../../src-shared/preview.ts';
import { brightnessMapOf, gapMapOf, pictureOf } from './pictures.ts';
import type { PreviewBuffers } from './preview-buffers.ts';

/** After a frame, the next waits this many times as long as that one took, which leaves the cores to the solver. */
const REST = 4;

/** A window that is hidden asks for no frames. */
const LONGEST_DELIVERY_MS = 60;

export interface FrameSource {
  buffers: PreviewBuffers;
  view: View;
  /** Of a camera RAW, which is rendered only for display. */
  exposure: number;
  /** That of the map of brightness. */
  scale?: SampleScale;
}

const sameOriginal = (a: FrameSource, b: FrameSource) =>
  a.buffers === b.buffers &&
  a.exposure === b.exposure &&
  a.scale === b.scale &&
  isDeepStrictEqual({ ...a.view, gapMap: false }, { ...b.view, gapMap: false });

/** Draws a frame only when one is both asked for and due, so a slow window never builds a backlog. */
export class Frames {
  #source?: FrameSource;
  #sent?: FrameSource;
  #serial = 0;
  #settled = false;
  /** On the clock of `performance.now`; infinite while nothing has changed. */
  #dueAt = Infinity;
  #restUntil = 0;
  #asks = 0;
  #wake?: () => void;
  #onDelivered?: () => void;

  look(source: FrameSource, serial: number): void {
    this.#source = source;
    this.#serial = serial;
    this.#dueBy(0);
  }

  /** The result has changed. An `urgent` change is one that the user is waiting to see. */
  repaint(serial: number, { urgent = false, settled = false }): void {
    this.#serial = Math.max(this.#serial, serial);
    this.#settled = settled;
    this.#dueBy(urgent ? 0 : this.#restUntil);
  }

  /** Resolves once the window has every change so far, which it shows by asking for another frame. */
  delivered(): Promise<void> {
    return new Promise((resolve) => {
      this.#onDelivered = resolve;
      setTimeout(resolve, LONGEST_DELIVERY_MS);
    });
  }

  unsettle(): void {
    this.#settled = false;
  }

  /** Forgets the photo, and what the window has been sent of it. */
  clear(): void {
    this.#source = this.#sent = undefined;
  }

  /** Resolves to nothing when a later call takes its place. */
  async next(draw = pictureOf): Promise<Frame | undefined> {
    const ask = ++this.#asks;
    this.#wake?.();
    if (this.#dueAt === Infinity) this.#onDelivered?.();
    while (ask === this.#asks) {
      const wait = this.#source ? this.#dueAt - performance.now() : Infinity;
      if (wait > 0) await this.#sleep(wait);
      else if (this.#source) return this.#frameOf(this.#source, draw);
    }
    return undefined;
  }

  #dueBy(time: number): void {
    this.#dueAt = Math.min(this.#dueAt, time);
    this.#wake?.();
  }

  #sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = milliseconds < Infinity ? setTimeout(resolve, milliseconds) : undefined;
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async #frameOf(source: FrameSource, draw: typeof pictureOf): Promise<Frame> {
    const { buffers, view, exposure, scale } = source;
    const { photo } = buffers;
    const frame = { serial: this.#serial, region: view.region, settled: this.#settled };
    const hasOriginal = this.#sent && sameOriginal(this.#sent, source);
    const start = performance.now();
    this.#sent = source;
    this.#dueAt = Infinity;
    const [original, denoised] = await Promise.all([
      hasOriginal ? undefined : draw(photo, photo.raster, view, exposure),
      buffers.painted ? draw(photo, buffers.result, view, exposure) : undefined,
    ]);
    const gapMap = view.gapMap ? gapMapOf(photo, buffers.gaps, view) : undefined;
    const brightnessMap = view.brightnessMap && original ? brightnessMapOf(photo, view, scale) : undefined;
    this.#restUntil = performance.now() + REST * (performance.now() - start);
    return { ...frame, original, denoised, gapMap, brightnessMap };
  }
}
