/** What the first bytes and the header say of a file that may be anything. */
import { type InputFormat, isWritten } from '../../../src-shared/formats.ts';
import { codeOf, isAbsence, isForbidden } from '../disk/disk-faults.ts';
import { DESCRIPTORS } from '../formats/registry.ts';
import { identify } from '../identify.ts';
import { withInputFile } from '../input-file.ts';
import { type Mark, markIn } from '../metadata/mark.ts';
import { PhotoError } from '../photo-error.ts';

/**
 * Undefined if the file is missing, closed to us, or no sound photo. A disk that fails for a moment has shown nothing
 * about the file, so that is thrown.
 */
export async function ifReadable<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof PhotoError)) throw error;
    const { cause } = error;
    const isDiskFault = cause instanceof Error && 'syscall' in cause && codeOf(cause) !== 'EISDIR';
    if (isDiskFault && !isAbsence(cause) && !isForbidden(cause)) throw error;
    return undefined;
  }
}

export const sniffFormat = (path: string): Promise<InputFormat | undefined> =>
  ifReadable(withInputFile(path, undefined, ({ source }) => Promise.resolve(identify(source, path))));

export const readMark = (path: string): Promise<Mark | undefined> =>
  ifReadable(
    withInputFile(path, undefined, async ({ source, whole }) => {
      const format = identify(source, path);
      if (!isWritten(format)) return undefined;
      return markIn((await DESCRIPTORS[format].read(source, whole)).metadata.xmp);
    }),
  );
