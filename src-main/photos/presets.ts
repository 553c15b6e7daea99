import { readFile, stat } from 'node:fs/promises';
import { type NamedPreset, presetNameSchema } from '../../src-shared/desktop.ts';
import { BUILT_IN_PRESETS, MAX_PRESET_BYTES, parsePreset } from '../../src-shared/presets.ts';
import { type DenoiseSettings, denoiseSettingsSchema, type Settings } from '../../src-shared/settings.ts';
import type { Profile } from '../stores/profile.ts';

/** A preset for the command line may also hold export settings, which the window keeps elsewhere. */
const denoiseSettingsOf = (settings: Partial<Settings>): DenoiseSettings =>
  denoiseSettingsSchema.strip().parse(settings);

const BUILT_IN = BUILT_IN_PRESETS.map(({ name, settings }) => ({
  name,
  builtIn: true,
  settings: denoiseSettingsOf(settings),
}));

const named = (name: string) => (preset: { name: string }) =>
  preset.name.toLowerCase() === name.toLowerCase();

export class Presets {
  constructor(private readonly store: Profile['presets']) {}

  get all(): NamedPreset[] {
    return [...BUILT_IN, ...this.store.value.presets.map((preset) => ({ ...preset, builtIn: false }))];
  }

  /** Replaces the user's preset of that name. */
  async save(name: string, settings: DenoiseSettings): Promise<NamedPreset[]> {
    if (BUILT_IN.some(named(name))) throw new Error(`“${name}” is a built-in preset. Choose another name.`);
    const presets = [...this.#without(name), { name, settings }];
    return this.#keep(presets.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })));
  }

  delete(name: string): Promise<NamedPreset[]> {
    return this.#keep(this.#without(name));
  }

  /** Replaces nothing: a name that is taken gets a number. */
  async import(path: string): Promise<{ imported: NamedPreset; presets: NamedPreset[] }> {
    if ((await stat(path)).size > MAX_PRESET_BYTES)
      throw new Error(`${path} is far too large to be a preset.`);
    const preset = parsePreset(await readFile(path), path);
    const stem = presetNameSchema.catch('Imported').parse(preset.name.slice(0, 90));
    let name = stem;
    for (let copy = 2; this.all.some(named(name)); copy++) name = `${stem} ${copy}`;
    const settings = denoiseSettingsOf(preset.settings);
    return { imported: { name, builtIn: false, settings }, presets: await this.save(name, settings) };
  }

  #without(name: string) {
    return this.store.value.presets.filter((preset) => !named(name)(preset));
  }

  async #keep(presets: Profile['presets']['value']['presets']): Promise<NamedPreset[]> {
    this.store.value.presets = presets;
    await this.store.save();
    return this.all;
  }
}
