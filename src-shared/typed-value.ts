/** Turns what a person typed for a setting into the kind of value that it spells. The schema then judges it. */
import type { z } from 'zod';
import { EXTENSIONS } from './photo-info.ts';
import { OUTPUT_FORMATS, settingsSchema } from './settings.ts';

/** Stricter than `Number`, which reads an empty value as 0. */
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export const schemaOf = (setting: string): z.ZodDefault | undefined =>
  Object.entries(settingsSchema.shape).find(([known]) => known === setting)?.[1];

const wordOrNumber = (text: string): string | number => (NUMBER.test(text) ? Number(text) : text);

const listOrValue = (text: string) =>
  /^\[.*\]$/.test(text) ? text.slice(1, -1).split(',').map(wordOrNumber) : wordOrNumber(text);

/** `sigma=1,tau=15`, or the same written as an object. A value may be a list in brackets. */
function namedNumbers(text: string): Record<string, unknown> {
  const pairs = text.replace(/[{}"\s]/g, '').split(/,(?![^[]*\])/);
  return Object.fromEntries(
    pairs.map((pair) => pair.split(/[=:]/)).map(([key, ...value]) => [key, listOrValue(value.join('='))]),
  );
}

export function typedValue(setting: string, given: string): unknown {
  if (setting === 'name') return given;
  const text = given.trim().toLowerCase();
  if (['steps', 'noise'].includes(setting) && /[=:]/.test(text)) return namedNumbers(text);
  const format = OUTPUT_FORMATS.find((format) => EXTENSIONS[format].some((known) => known === text));
  if (setting === 'format' && format) return format;
  // Words count in any letter case, but a refusal quotes what was typed.
  return NUMBER.test(text) || schemaOf(setting)?.safeParse(text).success ? wordOrNumber(text) : given;
}
