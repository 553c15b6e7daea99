/** Says in plain words what a schema allows, and what was wrong with a value that it refused. */
import { z } from 'zod';

type Shape = z.core.JSONSchema.JSONSchema;

const shapeOf = (schema: z.ZodType): Shape => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });

function listOf(items: string[], conjunction: string): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

function numberRange({ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Shape): string {
  const kind = type === 'integer' ? 'a whole number' : 'a number';
  // Every integer schema is bounded by the safe range, which nobody needs to be told.
  const [least, most] = [minimum, maximum].map((end) =>
    Math.abs(end ?? 0) < Number.MAX_SAFE_INTEGER ? end : undefined,
  );
  if (least !== undefined && most !== undefined) return `${kind} from ${least} to ${most}`;
  const bounds = [
    least !== undefined && `of ${least} or more`,
    exclusiveMinimum !== undefined && `above ${exclusiveMinimum}`,
    most !== undefined && `up to ${most}`,
    exclusiveMaximum !== undefined && `below ${exclusiveMaximum}`,
  ].filter((bound) => bound !== false);
  return `${kind} ${bounds.join(' and ')}`.trim();
}

function choicesOf(shape: Shape): string[] {
  if (shape.anyOf) return shape.anyOf.flatMap(choicesOf);
  if (shape.const !== undefined) return [String(shape.const)];
  if (shape.enum) return shape.enum.map(String);
  if (shape.type === 'number' || shape.type === 'integer') return [numberRange(shape)];
  if (shape.type === 'object') return [`values for ${listOf(Object.keys(shape.properties ?? {}), 'and')}`];
  if (shape.minItems && shape.minItems === shape.maxItems) return [`a list of ${shape.minItems} values`];
  if (shape.type === 'boolean') return ['true', 'false'];
  return shape.type === 'string' ? ['text'] : [];
}

/** Such as "auto or a whole number from 1 to 100". */
export const describeAllowed = (schema: z.ZodType): string => listOf(choicesOf(shapeOf(schema)), 'or');

function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}

function fieldsOf(shape: Shape): Record<string, Shape> {
  const object = shape.properties ? shape : shape.anyOf?.find((choice) => choice.properties);
  return (object?.properties ?? {}) as Record<string, Shape>;
}

/** Letters that must be added, dropped or changed to turn one word into the other. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
    }
    above = row;
  }
  return above[b.length];
}

/** A fault inside the object that a union allows says more than "none of the choices fits". */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const inner = issue.errors.flat().filter(({ path, code }) => path.length || code === 'unrecognized_keys');
  return inner.length ? inner.map((fault) => ({ ...fault, path: [...issue.path, ...fault.path] })) : [issue];
}

/** One sentence for each setting at fault. */
export function describeFaults(
  schema: z.ZodType,
  input: unknown,
  issues: z.core.$ZodIssue[],
  spell: (setting: string) => string,
): string[] {
  const whole = shapeOf(schema);
  const nameOf = ([setting, ...fields]: string[]): string => [spell(setting), ...fields].join(' ');

  const sentences = issues.flatMap(innermost).flatMap((issue) => {
    const path = issue.path.map(String);
    const shape = path.reduce((outer, key) => fieldsOf(outer)[key] ?? {}, whole);
    const value = path.reduce((outer, key) => (outer as Record<string, unknown> | undefined)?.[key], input);

    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => {
        const meant = Object.keys(fieldsOf(shape)).find(
          (known) => editDistance(known.toLowerCase(), key.toLowerCase()) <= Math.min(2, known.length / 3),
        );
        const unknown = `There is no setting ${describeValue([...path, key].join(' '))}.`;
        return meant ? `${unknown} Did you mean ${nameOf([...path, meant])}?` : unknown;
      });
    }
    if (path.length === 0) {
      return issue.code === 'custom'
        ? issue.message
        : `The settings must be an object, not ${describeValue(value)}.`;
    }
    const allowed = issue.code === 'custom' ? '' : listOf(choicesOf(shape), 'or');
    if (!allowed) return `${nameOf(path)} cannot be ${describeValue(value)}: ${issue.message}.`;
    return value === undefined
      ? `${nameOf(path)} is missing: it must be ${allowed}.`
      : `${nameOf(path)} must be ${allowed}, not ${describeValue(value)}.`;
  });
  return [...new Set(sentences)];
}
