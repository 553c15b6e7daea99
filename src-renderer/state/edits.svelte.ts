/** Each photo's settings. Every change is a step of the undo history. */
/* eslint-disable svelte/prefer-svelte-reactivity -- The plain maps here are never changed once a step holds them. */
import { SvelteMap } from 'svelte/reactivity';
import { targetGap } from '../../src-shared/certificate.ts';
import type { OpenPhoto, PhotoId } from '../../src-shared/desktop.ts';
import { type DenoiseSettings, denoiseSettingsSchema } from '../../src-shared/settings.ts';
import { ask } from './bridge.ts';
import { library } from './library.svelte.ts';
import { shell } from './shell.svelte.ts';
import { undoStack, type UndoStep } from './undo.svelte.ts';

export const DEFAULTS = denoiseSettingsSchema.parse({});

export const sameSettings = (a: DenoiseSettings, b: DenoiseSettings): boolean =>
  (Object.keys(DEFAULTS) as (keyof DenoiseSettings)[]).every(
    (key) => a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]),
  );

type Change = Partial<DenoiseSettings>;

class Edits {
  #settings = new SvelteMap<PhotoId, DenoiseSettings>();
  /** A slider or a brush in mid-drag: previewed, but not yet a step of the history. */
  #draft = $state.raw<{ photo: PhotoId; settings: DenoiseSettings }>();
  /** The latest gesture that made a step, and the settings from before it. */
  #gesture?: { gesture: object; step?: UndoStep; before: DenoiseSettings };

  readonly current = $derived(this.of(library.currentId));
  readonly target = $derived(targetGap(this.current));

  of(photo: PhotoId | undefined): DenoiseSettings {
    if (photo === undefined) return DEFAULTS;
    return this.#draft?.photo === photo ? this.#draft.settings : (this.#settings.get(photo) ?? DEFAULTS);
  }

  adopt(photos: OpenPhoto[]): void {
    for (const { id, settings } of photos) this.#settings.set(id, settings ?? DEFAULTS);
  }

  adjust(change: Change): void {
    const photo = library.currentId;
    if (this.#draft?.photo !== photo) this.commit();
    if (photo !== undefined) this.#draft = { photo, settings: { ...this.current, ...change } };
  }

  /** Commits with the same `gesture`, one after another, make a single step. */
  commit(gesture?: object): void {
    const draft = this.#draft;
    this.#draft = undefined;
    if (!draft) return;
    const { photo, settings } = draft;
    const earlier = this.#gesture;
    if (earlier?.step && earlier.gesture === gesture && earlier.step === undoStack.last) {
      undoStack.dropLast();
      this.#store(new Map([[photo, earlier.before]]));
    }
    const before = this.of(photo);
    const step = this.apply([photo], settings);
    this.#gesture = gesture && { gesture, step, before };
  }

  change(change: Change): void {
    this.adjust(change);
    this.commit();
  }

  /** Changes several photos in one step. With `text`, a notice says so. */
  apply(
    photos: PhotoId[],
    change: Change | ((photo: PhotoId) => Change),
    text?: string,
  ): UndoStep | undefined {
    this.commit();
    const [before, after] = [new Map<PhotoId, DenoiseSettings>(), new Map<PhotoId, DenoiseSettings>()];
    let previous: DenoiseSettings | undefined;
    for (const photo of photos) {
      const old = this.of(photo);
      const changed = { ...old, ...(typeof change === 'function' ? change(photo) : change) };
      if (sameSettings(old, changed)) continue;
      // Neighbours that end up alike share one object, and so one request.
      previous = previous && sameSettings(previous, changed) ? previous : changed;
      before.set(photo, old);
      after.set(photo, previous);
    }
    if (after.size === 0) {
      if (text) shell.notify({ kind: 'info', text });
      return undefined;
    }
    const step = { undo: () => this.#revisit(before), redo: () => this.#revisit(after) };
    undoStack.record(step, text);
    this.#store(after);
    return step;
  }

  #store(settingsOf: Map<PhotoId, DenoiseSettings>): void {
    const photosWith = new Map<DenoiseSettings, PhotoId[]>();
    for (const [photo, settings] of settingsOf) {
      this.#settings.set(photo, settings);
      const photos = photosWith.get(settings) ?? [];
      photos.push(photo);
      photosWith.set(settings, photos);
    }
    for (const [settings, photos] of photosWith) void ask('saveSettings', { photos, settings });
  }

  /** An undo of one photo's edit shows that photo. */
  #revisit(settingsOf: Map<PhotoId, DenoiseSettings>): void {
    this.#store(settingsOf);
    const [first] = settingsOf.keys();
    if (settingsOf.size === 1 && first !== library.currentId) library.select(first);
  }
}

export const edits = new Edits();
