/** A fault of one photo. The message names the file, the cause and what to do. */
export class PhotoError extends Error {
  override readonly name = 'PhotoError';

  constructor(
    readonly path: string,
    /** The message without the file's name, for where that is shown already. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`${path}: ${reason}`, options);
  }
}

/** Why a photo cannot be read or written, thrown where its path is not known. */
export class Refusal extends Error {}

export const damaged = (detail: string, cause?: unknown): Refusal =>
  new Refusal(`The file is damaged (${detail}). Copy it again from the camera or a backup.`, { cause });

export const cutShort = (): Refusal => damaged('it is cut short');

export const unsupported = (what: string): Refusal =>
  new Refusal(`Plateau cannot read ${what}. Save it as TIFF, PNG or JPEG in another program first.`);

/** Parsers lean on Buffer's bounds checks: a read past the end means that a length in the file was false. */
export const isOverrun = (error: unknown): boolean =>
  error instanceof RangeError &&
  'code' in error &&
  (error.code === 'ERR_OUT_OF_RANGE' || error.code === 'ERR_BUFFER_OUT_OF_BOUNDS');

/** For the parts of a file that a photo can do without. */
export function unlessDamaged<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Refusal || isOverrun(error)) return undefined;
    throw error;
  }
}

/** Puts the file's name to a refusal; any other error, such as an abort, is returned as it is. */
export function withFileName(path: string, error: unknown): unknown {
  const fault = isOverrun(error) ? damaged('its header is malformed', error) : error;
  return fault instanceof Refusal ? new PhotoError(path, fault.message, { cause: fault.cause }) : fault;
}
