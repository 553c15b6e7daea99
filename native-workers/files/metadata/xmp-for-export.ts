/** The changes that an export makes to XMP. Loaded only on need, like the parser. */
import { FORMATS, type OutputFormat } from '../../../src-shared/formats.ts';
import { elementsIn } from '../containers/xml.ts';
import { droppedBlock } from './bounds.ts';
import type { GainMap } from './gain-map.ts';
import { addIptc } from './iptc-as-xmp.ts';
import { namesPlace } from './location.ts';
import type { Metadata } from './metadata.ts';
import { attribute, element, NAMESPACES, valueOf, Xmp, type Property } from './xmp.ts';

export interface XmpEdits {
  format: OutputFormat;
  /** The most bytes that the packet may have. */
  limit: number;
  noLocation: boolean;
  /** To be added, for a format that has no other place for it. */
  iptc: Buffer | undefined;
}

const BASE64_JPEG = '/9j/';

/** As its own value, or as an item of its list. */
const holdsJpeg = (property: Property): boolean =>
  valueOf(property).trimStart().startsWith(BASE64_JPEG) ||
  ('children' in property &&
    elementsIn(property).some((child) => child.uri === NAMESPACES.rdf && holdsJpeg(child)));

/** Embedded previews count, as they can have EXIF of their own. */
const mayHoldPlace = (property: Property): boolean =>
  namesPlace(property.local) || property.local === 'Thumbnails' || holdsJpeg(property);

function directoryEntry(semantic: string, length?: number): Property {
  const fields = [attribute('Item', 'Semantic', semantic), attribute('Item', 'Mime', 'image/jpeg')];
  if (length !== undefined) fields.push(attribute('Item', 'Length', String(length)));
  return element('rdf', 'li', [
    attribute('rdf', 'parseType', 'Resource'),
    element('Container', 'Item', fields),
  ]);
}

/** Viewers look after the picture for whatever XMP says is there, so it must list just what we write. */
function describeTrailer(xmp: Xmp, gainMap: GainMap | undefined): void {
  xmp.remove(
    ({ uri, local }) =>
      /^(MotionPhoto|MicroVideo)/.test(local) ||
      (local === 'Directory' && /\/container\/?$/.test(uri)) ||
      (!gainMap && /hdr-gain-map|HDRGainMap/.test(uri)),
  );
  if (!gainMap?.jpeg.includes(NAMESPACES.hdrgm)) return;
  const entries = [directoryEntry('Primary'), directoryEntry('GainMap', gainMap.jpeg.length)];
  xmp.set(attribute('hdrgm', 'Version', '1.0'));
  xmp.set(element('Container', 'Directory', [element('rdf', 'Seq', entries)]));
}

export function editXmp(metadata: Metadata, edits: XmpEdits, warnings: string[]): Metadata {
  const { format, limit, noLocation, iptc } = edits;
  const { name } = FORMATS[format];
  const parse = (packet: Buffer | undefined, what: string) => {
    try {
      return packet && Xmp.parse(packet);
    } catch (error) {
      warnings.push(droppedBlock(what, error));
      return undefined;
    }
  };
  const xmp = parse(metadata.xmp, 'XMP') ?? new Xmp();
  xmp.absorb(parse(metadata.extendedXmp, 'extended XMP'));
  describeTrailer(xmp, metadata.gainMap);
  const unnamed = iptc ? addIptc(xmp, iptc) : [];
  if (noLocation) xmp.remove(mayHoldPlace);
  if (unnamed.length > 0) {
    const names = unnamed.map((number) => `2:${number}`).join(', ');
    warnings.push(`${name} holds IPTC only as XMP, which has no place for these datasets: ${names}.`);
  }
  if (xmp.fitsIn(limit)) return { ...metadata, xmp: xmp.packet(), extendedXmp: undefined };
  const extendedXmp = xmp.splitOff(limit);
  const rest = xmp.packet();
  if (rest.length <= limit) return { ...metadata, xmp: rest, extendedXmp };
  warnings.push(`The XMP was dropped: it cannot be made to fit in ${name}. TIFF keeps it.`);
  return { ...metadata, xmp: undefined, extendedXmp: undefined };
}
