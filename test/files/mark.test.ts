import { describe, expect, test } from 'vitest';
import { encodePhoto } from '../../native-workers/files/encode-photo.ts';
import { markIn, withMark } from '../../native-workers/files/metadata/mark.ts';
import { Xmp } from '../../native-workers/files/metadata/xmp.ts';
import { readMark } from '../../native-workers/files/provenance/sniff.ts';
import { readPhoto } from '../../native-workers/files/read-photo.ts';
import { hasExiftool, useExiftool } from './support/exiftool.ts';
import { NATIVE_FORMATS, picture, saved } from './support/fixtures.ts';

const exiftool = useExiftool();

async function marked(input, format, source, metadata = 'all') {
  const photo = await readPhoto(input);
  const settings = { format, metadata, quality: 'auto', depth: 'auto' };
  const { chunks } = await encodePhoto(photo, photo.raster, settings, { mark: { source } });
  return saved(Buffer.concat(chunks), `result.${format}`);
}

const original = async () => saved(await picture().png().toBuffer(), 'photo.png');

describe.each(NATIVE_FORMATS)('a result in %s', (format) => {
  test('is marked with its latest source, unless all metadata is stripped', async () => {
    const first = await marked(await original(), format, 'first');
    expect(await readMark(first)).toEqual({ source: 'first' });
    const second = await marked(first, format, 'other', 'no-location');
    expect(await readMark(second)).toEqual({ source: 'other' });
    expect((await readPhoto(second)).metadata.xmp.includes('first')).toBe(false);
    expect(await readMark(await marked(first, format, 'third', 'none'))).toBeUndefined();
  });
});

test('an original, a damaged file and a missing one have no mark', async () => {
  for (const path of [await original(), saved(Buffer.from('\xff\xd8\xff', 'latin1')), `${await original()}x`])
    expect(await readMark(path)).toBeUndefined();
});

test.skipIf(!hasExiftool)(
  'the mark outlasts an edit by another program, and XMP that overflows',
  async () => {
    const path = await marked(await original(), 'png', 'abc');
    await exiftool.write(path, `-XMP:Description=${'long '.repeat(30_000)}`);
    expect(await readMark(path)).toEqual({ source: 'abc' });
    expect(await readMark(await marked(path, 'jpeg', 'def'))).toEqual({ source: 'def' });
  },
);

test.each([
  '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>',
  '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="uuid:1"/></rdf:RDF>',
  '\0\0',
])('marking leaves well-formed XMP, and marking again does not make it grow (%#)', (text) => {
  const packet = withMark(Buffer.from(text), { source: 'a' });
  expect(markIn(Xmp.parse(packet).packet())).toEqual({ source: 'a' });
  expect(withMark(packet, { source: 'a' })).toEqual(packet);
});
