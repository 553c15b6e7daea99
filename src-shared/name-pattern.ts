/** Patterns for output names, such as `{date} {name}`. They name the file without its folder or extension. */

export const NAME_FIELDS = {
  name: "the original's name",
  folder: "the name of the original's folder",
  number: 'its place in the batch, from 0001',
  date: 'the day it was taken, such as 2025-06-30',
} as const;

type NameField = keyof typeof NAME_FIELDS;

export interface NameFacts {
  /** The original's file name, with its extension. */
  fileName: string;
  /** The name, not the path, of the original's folder. */
  folder: string;
  /** From 1. */
  number: number;
  /** YYYY-MM-DD. */
  date: string;
}

const FIELD = /\{([^{}]*)\}/g;

/** What is wrong with a pattern, if anything. Presets travel, so the rules are those of the strictest system. */
export function patternFault(pattern: string): string | undefined {
  const fields = Object.keys(NAME_FIELDS).map((field) => `{${field}}`);
  const text = pattern.replace(FIELD, (field) => (fields.includes(field) ? 'x' : field));
  if (text.trim() === '') return 'a name cannot be empty';
  if (/[{}]/.test(text)) return `the fields in braces are ${fields.join(', ')}`;
  if (/[/\\:*?"<>|\p{Cc}]/u.test(text)) return 'a name cannot hold / \\ : * ? " < > | or control characters';
  if (text.startsWith('.')) return 'a name that starts with a dot would be hidden';
  return undefined;
}

/** Spells out `auto`: a suffix is only needed where the original lies in the same folder. */
export function resolvePattern(pattern: string, besideOriginal: boolean): string {
  if (pattern !== 'auto') return pattern;
  return besideOriginal ? '{name}-denoised' : '{name}';
}

/** The name without its extension. In "scan 1.2" or "trip.day one" the dot starts none. */
export const stemOf = (fileName: string): string => fileName.replace(/(?<=.)\.\d?[a-z][a-z\d]{0,3}$/i, '');

/** How a result's name is made: a pattern other than `auto`, and what its fields stand for. */
export interface Naming {
  pattern: string;
  values: Record<NameField, string>;
}

export const namingOf = (pattern: string, facts: NameFacts, besideOriginal: boolean): Naming => ({
  pattern: resolvePattern(pattern, besideOriginal),
  values: {
    name: stemOf(facts.fileName),
    folder: facts.folder,
    number: String(facts.number).padStart(4, '0'),
    date: facts.date,
  },
});

/** The output's name without its extension. */
export const stemFor = ({ pattern, values }: Naming): string =>
  pattern.replace(FIELD, (_, field: NameField) => values[field]);

export const outputStem = (pattern: string, facts: NameFacts, besideOriginal: boolean): string =>
  stemFor(namingOf(pattern, facts, besideOriginal));

export const hasField = (pattern: string, field: NameField): boolean => pattern.includes(`{${field}}`);

const FIELD_SHAPES: Record<NameField, string> = {
  name: '(.+)',
  folder: '.*',
  number: '\\d{4,}',
  date: '\\d{4}-\\d\\d-\\d\\d',
};

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Matches the stems that a pattern can give, numbered after a clash or not. A field without a value is any. */
export function nameShape(pattern: string, values: Partial<Naming['values']> = {}): RegExp {
  // Text and fields alternate.
  const parts = pattern.split(FIELD).map((part, i) => {
    const text = i % 2 === 0 ? part : values[part as NameField];
    return text === undefined ? FIELD_SHAPES[part as NameField] : escaped(text);
  });
  return new RegExp(`^${parts.join('')}(?:-\\d+)?$`, 's');
}

/** The stems of the originals from which a pattern with `{name}` could have made this name. */
export function originalStemsOf(pattern: string, fileName: string): string[] {
  const [shape, stem] = [nameShape(pattern), stemOf(fileName)];
  const stems = [stem, stem.replace(/-\d+$/, '')].flatMap((text) => shape.exec(text)?.[1] ?? []);
  return [...new Set(stems)];
}
