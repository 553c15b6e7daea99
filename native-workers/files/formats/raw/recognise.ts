import { extname } from 'node:path';
import { FORMATS } from '../../../../src-shared/formats.ts';
import { hasBrand } from '../../containers/boxes.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { numberAt, type Fields } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { isReducedCopy } from '../../metadata/from-tiff.ts';
import type { Candidate } from '../format.ts';
import { directoriesOf, isTiff, SENSOR_PHOTOMETRICS } from './directories.ts';

/** Olympus, Panasonic, Fujifilm, Minolta, Canon's CRW and CR2, and Phase One. */
const RAW_SIGNATURES = /^(IIR[OS]|MMOR|IIU\0|FUJIFILM|\0MRM|II.{4}HEAPCCDR|II\*\0.{4}(CR|IIII))/s;
/** Those of Kodak, Sony, Epson, Samsung, Nikon and Pentax. */
const SENSOR_COMPRESSIONS = [262, 32767, 32769, 32770, 32772, 34713, 65000, 65535];

const holdsSensorData = (fields: Fields): boolean =>
  fields.has(TAG.dngVersion) ||
  SENSOR_PHOTOMETRICS.includes(numberAt(fields, TAG.photometric) ?? 0) ||
  SENSOR_COMPRESSIONS.includes(numberAt(fields, TAG.compression) ?? 0);

/** Most RAW files are valid TIFFs whose first picture is a thumbnail, so any doubt counts as RAW. */
function isRawTiff(source: ByteSource, path: string): boolean {
  const directories = directoriesOf(source);
  if (directories.some(holdsSensorData)) return true;
  const [first] = directories;
  const namedRaw = FORMATS.raw.extensions.includes(extname(path).slice(1).toLowerCase());
  return first.has(TAG.make) && (namedRaw || isReducedCopy(first));
}

export const isRaw = ({ head, source, path }: Candidate): boolean =>
  RAW_SIGNATURES.test(head) || hasBrand(head, /crx /) || (isTiff(head) && isRawTiff(source, path));
