/** The current photo as the engine shows it: its details, its latest frame and how far the solve has come. */
import type { PhotoId } from '../../src-shared/desktop.ts';
import { unpacker } from '../../src-shared/packed-picture.ts';
import {
  failedPreview,
  type Frame,
  type PhotoDetails,
  type PreviewStatus,
  type View,
} from '../../src-shared/preview.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { removedGain } from '../canvas/false-colour.ts';
import { ask, messageOf } from './bridge.ts';

/** Lets a held arrow key pass over photos without decoding each. */
const BROWSING_MILLISECONDS = 120;
const RECONNECT_MILLISECONDS = 250;

const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A dead engine is reported through the status; frames come again from its successor. */
const askForFrame = (): Promise<unknown> =>
  ask('nextFrame').catch(() => pause(RECONNECT_MILLISECONDS).then(askForFrame));

class Preview {
  loaded = $state.raw<PhotoDetails & { photo: PhotoId }>();
  /** Why the current photo cannot be shown. */
  failure = $state<string>();
  frame = $state.raw<Frame>();
  status = $state.raw<PreviewStatus>();
  readonly solving = $derived(this.status?.stage === 'visible' || this.status?.stage === 'whole');
  /** The gap at which solving stops. */
  readonly target = $derived(this.status?.target ?? 0);
  /** How much the view of the removed noise amplifies it. */
  readonly gain = $derived(removedGain(this.loaded?.noise.luma.level ?? 0));

  #loads = 0;
  #lastLoadAt = -Infinity;
  #serial = $state(0);
  /** Answers to requests up to this one are about another photo. */
  #staleSerial = 0;
  #request?: { settings: DenoiseSettings; view: View };

  /** Whether the canvas is still to change for the latest request. */
  get busy(): boolean {
    const answers = (reply?: { serial: number }): boolean => reply?.serial === this.#serial;
    if (this.failure || (answers(this.frame) && this.frame?.settled)) return false;
    return !answers(this.status) || (this.status?.stage !== 'cancelled' && this.status?.stage !== 'failed');
  }

  async load(photo: PhotoId | undefined): Promise<void> {
    const load = ++this.#loads;
    this.#staleSerial = this.#serial;
    this.loaded = this.failure = this.frame = this.status = this.#request = undefined;
    if (photo === undefined) return;

    const browsing = performance.now() - this.#lastLoadAt < BROWSING_MILLISECONDS;
    this.#lastLoadAt = performance.now();
    if (browsing) await pause(BROWSING_MILLISECONDS);
    if (load !== this.#loads) return;
    try {
      const details = await ask('loadPhoto', { photo });
      if (load === this.#loads) this.loaded = { ...details, photo };
    } catch (error) {
      if (load === this.#loads) this.failure = messageOf(error);
    }
  }

  async request(settings: DenoiseSettings, view: View): Promise<void> {
    if (!this.loaded) return;
    this.#request = { settings, view };
    const serial = ++this.#serial;
    try {
      await ask('preview', { serial, photo: this.loaded.photo, settings, view });
    } catch (error) {
      if (serial === this.#serial) this.report(failedPreview({ serial, settings }, messageOf(error)));
    }
  }

  /** After a cancel or a failure. */
  restart(): void {
    if (this.#request) void this.request(this.#request.settings, this.#request.view);
  }

  report(status: PreviewStatus): void {
    if (status.serial > this.#staleSerial) this.status = status;
  }

  /** Frames come as messages from the preload script, one for each `nextFrame`. */
  async receiveFrames(): Promise<void> {
    const unpack = { original: unpacker(), denoised: unpacker() };
    let unchanged: Pick<Frame, 'original' | 'brightnessMap'> = {};
    addEventListener('message', ({ source, data: frame }: MessageEvent<Frame>) => {
      if (source !== window) return;
      const { original, denoised, brightnessMap } = frame;
      if (original) unchanged = { original: unpack.original(original), brightnessMap };
      if (frame.serial > this.#staleSerial)
        this.frame = { ...frame, ...unchanged, denoised: denoised && unpack.denoised(denoised) };
      requestAnimationFrame(() => void askForFrame());
    });
    await askForFrame();
  }
}

export const preview = new Preview();
