import { constants, open, type FileHandle } from 'node:fs/promises';
import { fileSource, type ByteSource } from './containers/byte-source.ts';
import { requireRoomForFile } from './limits.ts';
import { withFileName, cutShort, Refusal } from './photo-error.ts';

export interface InputFile {
  source: ByteSource;
  /** A fresh copy, which owns its memory. */
  whole: () => Promise<Buffer>;
}

const MISSING = 'The file does not exist. Check its name, and that its drive is connected.';
const FORBIDDEN = 'You do not have permission to read the file. Change its permissions, or use a copy.';
const FOLDER = 'This is a folder. Choose a photo inside it.';
const SYSTEM_FAULTS: Partial<Record<string, string>> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EISDIR: FOLDER,
  EBUSY: 'Another program has locked the file. Close it there, and try again.',
  ELOOP: 'The file is a link that leads back to itself. Choose the photo that it should point to.',
};

/** Below the 2 GB that one read can take, and short enough for an abort to be noticed. */
const READ_BYTES = 64 << 20;

async function readWhole(handle: FileHandle, size: number, signal: AbortSignal | undefined): Promise<Buffer> {
  requireRoomForFile(size);
  const bytes = Buffer.allocUnsafeSlow(size);
  for (let at = 0; at < size;) {
    signal?.throwIfAborted();
    const { bytesRead } = await handle.read(bytes, at, Math.min(READ_BYTES, size - at), at);
    if (bytesRead === 0) throw cutShort();
    at += bytesRead;
  }
  return bytes;
}

function explained(error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const code = String(error.code);
  return new Refusal(
    SYSTEM_FAULTS[code] ?? `The file cannot be read (${code}). Check its drive, and try again.`,
    { cause: error },
  );
}

/** Opens a file to be read only, and puts its name to whatever goes wrong with it. */
export async function withInputFile<T>(
  path: string,
  signal: AbortSignal | undefined,
  use: (file: InputFile) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  let opened: FileHandle | undefined;
  try {
    // Without blocking, or a named pipe would wait for ever for its writer.
    // Windows lacks the flag, and `|` takes it for 0.
    const handle = (opened = await open(path, constants.O_RDONLY | constants.O_NONBLOCK));
    const stats = await handle.stat();
    if (stats.isDirectory()) throw new Refusal(FOLDER);
    if (!stats.isFile()) throw new Refusal('This is a pipe or a device. Save the photo as a file first.');
    if (stats.size === 0) throw new Refusal('The file is empty. Copy it again from the camera or a backup.');
    return await use({
      source: fileSource(handle.fd, stats.size),
      whole: () => readWhole(handle, stats.size, signal),
    });
  } catch (error) {
    throw withFileName(path, explained(error));
  } finally {
    await opened?.close();
  }
}
