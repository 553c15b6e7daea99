/** The command line's flags and their help, derived from the settings schema. */
import { Option } from 'commander';
import { describeAllowed } from '../../src-shared/setting-faults.ts';
import { exportSettingsSchema, settingsSchema, solverSettingsSchema } from '../../src-shared/settings.ts';
import { schemaOf, typedValue } from '../../src-shared/typed-value.ts';

export const flagOf = (setting: string): string =>
  `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function groupOf(setting: string): string {
  if (setting in exportSettingsSchema.shape) return 'Output:';
  return setting in solverSettingsSchema.shape ? 'Solver:' : 'Denoising:';
}

export const settingOptions = (): Option[] =>
  Object.keys(settingsSchema.shape).map((setting) =>
    new Option(`${flagOf(setting)} <value>`)
      .argParser((text) => (setting === 'mask' ? text : typedValue(setting, text)))
      .helpGroup(groupOf(setting)),
  );

/** Worked out only when help is shown, to keep it out of every start. */
export function describeOption(option: Option): string {
  const schema = schemaOf(option.attributeName());
  if (!schema) return option.description;
  if (option.name() === 'mask') return `${schema.description}\n[an image file; default none]`;
  return `${schema.description}\n[${describeAllowed(schema)}; default ${String(schema.def.defaultValue)}]`;
}
