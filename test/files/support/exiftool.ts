/** ExifTool, as a witness of metadata that shares no code with ours. */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { afterAll } from 'vitest';
import { isInstalled } from './installed.ts';

export const hasExiftool = isInstalled('exiftool', '-ver');

/** By family, directory and name, such as `EXIF:IFD0:Make`. Binary values are in base64. */
export type Tags = Record<string, unknown>;

/** One process serves a whole test file, as starting it takes longer than reading a photo. */
export function useExiftool() {
  const child = hasExiftool ? spawn('exiftool', ['-stay_open', 'True', '-@', '-']) : undefined;
  child?.stderr.resume();
  const lines = child && createInterface(child.stdout)[Symbol.asyncIterator]();
  afterAll(() => void child?.stdin.end('-stay_open\nFalse\n'));

  async function run(...args: string[]): Promise<string> {
    if (!child || !lines) throw new Error('exiftool is not installed');
    child.stdin.write([...args, '-execute\n'].join('\n'));
    let text = '';
    for (let line = await lines.next(); line.value !== '{ready}'; line = await lines.next()) {
      if (line.done) throw new Error('exiftool stopped');
      text += line.value;
    }
    return text;
  }

  return {
    async read(path: string, ...options: string[]): Promise<Tags> {
      const text = await run(
        '-json',
        '-G0:1',
        '-n',
        '-a',
        '-b',
        '-e',
        '-all',
        '-ICC_Profile',
        ...options,
        path,
      );
      return (JSON.parse(text) as Tags[])[0];
    },
    async write(path: string, ...assignments: string[]): Promise<void> {
      const text = await run('-overwrite_original', '-n', ...assignments, path);
      if (!text.includes('1 image files updated')) throw new Error(`exiftool did not write ${path}: ${text}`);
    },
  };
}

export const tagsLike = (tags: Tags, pattern: RegExp): Tags =>
  Object.fromEntries(Object.entries(tags).filter(([name]) => pattern.test(name)));

export const valueLike = (tags: Tags, pattern: RegExp): unknown =>
  Object.values(tagsLike(tags, pattern)).at(0);

/** These say how and where the bytes are stored, and so belong to one file. */
const STORAGE = new RegExp(
  ':(Image(Width|Height)|BitsPerSample|Compression|PhotometricInterpretation|SamplesPerPixel|SampleFormat|' +
    'ExtraSamples|Planar\\w+|Predictor|FillOrder|\\w*SubfileType|PageNumber|ColorMap|T[46]Options|RowsPerStrip|' +
    'InkSet|YCbCr\\w+|' +
    'Strip\\w+|Tile\\w+|\\w+(Offset|Start))$',
);

/** The EXIF, maker notes, XMP and IPTC that a result must have too. Thumbnails and further pages are left out. */
export const descriptiveTags = (tags: Tags): Tags =>
  Object.fromEntries(
    Object.entries(tagsLike(tags, /^(EXIF:(IFD0|ExifIFD|InteropIFD|GPS)|MakerNotes|XMP|IPTC):/)).filter(
      ([name]) => !STORAGE.test(name),
    ),
  );
