/** The file system's error codes, in words that say what to do. */

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/** Whether a failed look at a path shows that nothing is there. Any other failure shows nothing. */
export const isAbsence = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes(codeOf(error) ?? '');

export const isForbidden = (error: unknown): boolean => ['EACCES', 'EPERM'].includes(codeOf(error) ?? '');

const NOT_A_FOLDER = 'a file is in the place of its folder. Choose another folder';
const FORBIDDEN = 'there is no permission to write there. Choose another folder, or change its permissions';

const WRITE_FAULTS: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
  EDQUOT: 'your disk quota is used up. Free some space, or choose another disk',
  EFBIG: 'it is larger than a file there may be. Choose another disk, or a smaller format',
  EROFS: 'the disk is read-only. Choose another folder',
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EBUSY: 'another program has it open. Close it there and try again',
  EMFILE: 'too many files are open. Try again with fewer photos at once',
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ENOENT: 'its folder is gone or cannot be made. Check that the disk is still connected',
  ELOOP: 'its folder is a loop of links. Choose another folder',
  ENAMETOOLONG: 'the path is too long. Choose a shorter name or folder',
  EINVAL: 'the disk does not allow that name. Choose a plainer one',
  EILSEQ: 'the disk does not allow that name. Choose a plainer one',
  EIO: 'the disk reported a fault. Check it, or choose another',
};

/** Runs a step of writing `path`, and words the file system's refusal. Other errors pass unchanged. */
export async function explainingFaults<T>(path: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    const fault = WRITE_FAULTS[codeOf(cause) ?? ''];
    throw fault ? new Error(`Cannot write ${path}: ${fault}.`, { cause }) : cause;
  }
}
