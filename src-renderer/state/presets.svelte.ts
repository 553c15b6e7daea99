import type { NamedPreset } from '../../src-shared/desktop.ts';
import { isNeutral } from '../../src-shared/mask.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { lastPartOf } from '../wording.ts';
import { ask } from './bridge.ts';
import { edits, sameSettings } from './edits.svelte.ts';
import { library } from './library.svelte.ts';
import { shell } from './shell.svelte.ts';
import { undoStack } from './undo.svelte.ts';

/** A photo keeps its own mask, exposure and noise level unless the preset has one. */
function withPreset({ settings }: NamedPreset): DenoiseSettings {
  const { mask, exposure, noise } = edits.current;
  const setsExposure = settings.exposure !== 0 && library.isRaw(library.currentId);
  return {
    ...settings,
    mask: isNeutral(settings.mask) ? mask : settings.mask,
    noise: settings.noise === 'auto' ? noise : settings.noise,
    exposure: setsExposure ? settings.exposure : exposure,
  };
}

class Presets {
  all = $state.raw<NamedPreset[]>([]);
  #lastUsed = $state<string>();

  /** The preset that the current photo's settings amount to. Of several, the one last chosen or saved. */
  readonly matching: NamedPreset | undefined = $derived.by(() => {
    const matches = this.all.filter((preset) => sameSettings(withPreset(preset), edits.current));
    return (
      matches.find(({ name }) => name === this.#lastUsed) ??
      matches.find(({ settings }) => sameSettings(settings, edits.current)) ??
      matches[0]
    );
  });

  apply(preset: NamedPreset): void {
    this.#lastUsed = preset.name;
    edits.change(withPreset(preset));
  }

  async save(name: string): Promise<void> {
    const [before, after] = [this.all.find((preset) => preset.name === name)?.settings, edits.current];
    await this.#keep(name, after);
    undoStack.record({ undo: () => this.#keep(name, before), redo: () => this.#keep(name, after) });
  }

  async deleteMatching(): Promise<void> {
    if (!this.matching) return;
    const { name, settings } = this.matching;
    await this.#keep(name, undefined);
    undoStack.record(
      { undo: () => this.#keep(name, settings), redo: () => this.#keep(name, undefined) },
      `Deleted the preset “${name}”. This photo keeps its settings.`,
    );
  }

  async import(): Promise<void> {
    const answer = await ask('importPreset');
    if (!answer) return;
    this.all = answer.presets;
    this.apply(answer.imported);
    shell.notify({ kind: 'info', text: `Imported the preset “${answer.imported.name}”.` });
  }

  async export(): Promise<void> {
    const file = await ask('exportPreset', {
      name: this.matching?.name ?? 'Custom',
      settings: edits.current,
    });
    if (file)
      shell.notify({ kind: 'info', text: `Saved ${lastPartOf(file)}, which plateau --preset also reads.` });
  }

  /** Without settings, the preset is deleted. */
  async #keep(name: string, settings: DenoiseSettings | undefined): Promise<void> {
    this.all = await (settings ? ask('savePreset', { name, settings }) : ask('deletePreset', { name }));
    this.#lastUsed = name;
  }
}

export const presets = new Presets();
