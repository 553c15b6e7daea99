import { profileForExif } from '../../colour/implied-profile.ts';
import { after, startsWith } from '../../containers/bytes.ts';
import { isMetadata, MARKER, segment, SIGNATURE, type Segment } from '../../containers/jpeg-segments.ts';
import { parseExif } from '../../metadata/exif.ts';
import { belongsToGainMap } from '../../metadata/gain-map.ts';
import { COMMENT_KEYWORD, type Metadata, type PrivateBlock } from '../../metadata/metadata.ts';
import { splitResources } from '../../metadata/photoshop.ts';
import { resolutionOf, UNITS } from '../../metadata/resolution.ts';
import { CREDENTIALS_DROPPED } from '../header.ts';

/** Each piece of extended XMP starts with the digest by which the main packet names it, the whole length and its offset. */
const DIGEST_BYTES = 32;
const PIECE_HEAD_BYTES = DIGEST_BYTES + 8;

const joined = (parts: Buffer[], headBytes = 0) =>
  parts.length > 0 ? Buffer.concat(parts.map((part) => part.subarray(headBytes))) : undefined;

function extensionOf(xmp: Buffer | undefined, pieces: Buffer[], warnings: string[]): Buffer | undefined {
  const digest = /HasExtendedXMP\s*(?:=\s*["']|[^<>=]{0,99}(?:=[^<>]{0,99})?>)\s*(\w{32})/.exec(
    xmp?.toString('latin1') ?? '',
  )?.[1];
  const named = pieces.filter(
    (piece) => digest && piece.length > PIECE_HEAD_BYTES && startsWith(piece, digest),
  );
  if (named.length < pieces.length)
    warnings.push('A block of extended XMP was dropped: the main XMP no longer refers to it.');
  named.sort((a, b) => a.readUInt32BE(DIGEST_BYTES + 4) - b.readUInt32BE(DIGEST_BYTES + 4));
  return joined(named, PIECE_HEAD_BYTES);
}

/** APP11 holds boxes that are tied to the coded pixels: credentials, and the residuals of JPEG XT. */
function privateBlock({ marker, body }: Segment): PrivateBlock {
  const signature = /^[ -~]{3,}/.exec(body.toString('latin1', 0, 40))?.[0] ?? '';
  const name = `APP${marker - MARKER.app0} ${signature}`.trim();
  return marker === MARKER.app11 && startsWith(body, 'JP')
    ? { name }
    : { name, bytes: segment(marker, body) };
}

export function readMetadata(segments: Segment[], warnings: string[]): Metadata {
  const unread = new Set(segments.filter((found) => isMetadata(found) && !belongsToGainMap(found)));
  const having = (marker: number, signature: string) =>
    segments.filter((found) => found.marker === marker && startsWith(found.body, signature));
  const take = (marker: number, signature: string, count?: number) =>
    having(marker, signature)
      .slice(0, count)
      .flatMap((found) => (unread.delete(found) && after(found.body, signature)) || []);

  // These describe the coded pixels or the layout of the file, or are a thumbnail.
  take(MARKER.app14, 'Adobe');
  take(MARKER.app2, SIGNATURE.pictureIndex);
  take(MARKER.app0, 'JFXX\0');
  if (having(MARKER.app11, 'JP').some(({ body }) => body.includes('c2pa'))) {
    take(MARKER.app11, 'JP');
    warnings.push(CREDENTIALS_DROPPED);
  }
  const jfif = take(MARKER.app0, SIGNATURE.jfif).find((body) => body.length >= 7);
  const xmp = take(MARKER.app1, SIGNATURE.xmp, 1).at(0);
  // A block too long for one segment goes on in the next, with no TIFF header; a second block has one.
  const secondBlock = having(MARKER.app1, SIGNATURE.exif).findIndex(
    ({ body }, i) => i > 0 && /^(II\*\0|MM\0\*)/.test(body.toString('latin1', 6, 10)),
  );
  const exif = joined(take(MARKER.app1, SIGNATURE.exif, secondBlock < 0 ? undefined : secondBlock));
  const iccParts = new Map(take(MARKER.app2, SIGNATURE.icc).map((body) => [body[0], body]));
  const icc = joined(
    [...iccParts.values()].sort((a, b) => a[0] - b[0]),
    2,
  );
  // Readers differ on which of two such blocks counts, so the second is not carried over.
  const seconds = [...take(MARKER.app1, SIGNATURE.exif), ...take(MARKER.app1, SIGNATURE.xmp)];
  return {
    icc,
    impliedIcc: icc ? undefined : profileForExif(parseExif(exif)),
    exif,
    xmp,
    extendedXmp: extensionOf(xmp, take(MARKER.app1, SIGNATURE.extendedXmp), warnings),
    ...splitResources(joined(take(MARKER.app13, SIGNATURE.photoshop))),
    resolution: jfif && resolutionOf(jfif.readUInt16BE(3), jfif.readUInt16BE(5), UNITS[jfif[2]]),
    notes: take(MARKER.comment, '').map((text) => ({ keyword: COMMENT_KEYWORD, text })),
    privateBlocks: [
      ...[...unread]
        .filter(({ marker, body }) => marker <= MARKER.app15 && body.some(Boolean))
        .map(privateBlock),
      ...(seconds.length > 0 ? [{ name: 'a second block of EXIF or XMP' }] : []),
    ],
  };
}
