/** The Open Microscopy Environment's XML, which says which plane of which image each directory holds. */
import {
  attributeOf,
  elementsIn,
  parseXml,
  textIn,
  writeXml,
  type XmlElement,
} from '../../containers/xml.ts';
import { unlessDamaged } from '../../photo-error.ts';
import type { Plane, StackDescription } from './description.ts';

/** These group images, and so would refer to those that are gone. */
const COLLECTIONS = ['Project', 'Dataset', 'Folder', 'Plate', 'Screen'];
const AXES = ['Z', 'C', 'T'];

const childrenNamed = (parent: XmlElement, name: string) =>
  elementsIn(parent).filter(({ local }) => local === name);

const numberOf = (element: XmlElement | undefined, name: string, otherwise: number): number =>
  Number((element && attributeOf(element, name)?.value) ?? otherwise);

/** An undefined value removes the attribute. */
function withAttributes(
  element: XmlElement,
  values: Record<string, string | number | undefined>,
): XmlElement {
  const given = Object.entries(values).flatMap(([local, value]) =>
    value === undefined ? [] : { uri: '', prefix: '', local, value: String(value) },
  );
  return {
    ...element,
    attributes: [...element.attributes.filter(({ local }) => !Object.hasOwn(values, local)), ...given],
  };
}

const samplesPerChannel = (pixels: XmlElement): number =>
  numberOf(childrenNamed(pixels, 'Channel').at(0), 'SamplesPerPixel', 1) || 1;

const planesIn = (pixels: XmlElement): number =>
  AXES.reduce((product, axis) => product * numberOf(pixels, `Size${axis}`, 1), 1 / samplesPerChannel(pixels));

function firstPlaneOnly(pixels: XmlElement, place: XmlElement | undefined, plane: Plane): XmlElement {
  const { channels, bits, signed, rescaled } = plane;
  const index = (axis: string) => numberOf(place, `First${axis}`, 0);
  const channel = childrenNamed(pixels, 'Channel').at(index('C'));
  const stagePosition = childrenNamed(pixels, 'Plane').find((found) =>
    AXES.every((axis) => numberOf(found, `The${axis}`, 0) === index(axis)),
  );
  const data = { ...pixels, local: 'TiffData', attributes: [], children: [] };
  const children = [
    channel && withAttributes(channel, { SamplesPerPixel: channels }),
    withAttributes(data, { IFD: 0, PlaneCount: 1 }),
    stagePosition && withAttributes({ ...stagePosition, children: [] }, { TheZ: 0, TheC: 0, TheT: 0 }),
  ].filter((child) => child !== undefined);
  return withAttributes(
    { ...pixels, children },
    {
      SizeZ: 1,
      SizeC: channels,
      SizeT: 1,
      Type: bits === 32 ? 'float' : `${signed ? '' : 'u'}int${bits}`,
      Interleaved: channels > 1 ? 'true' : undefined,
      ...(rescaled && { SignificantBits: undefined }),
    },
  );
}

export function readOme(bytes: Buffer): StackDescription {
  const root = unlessDamaged(() => parseXml(bytes));
  const images = (root ? childrenNamed(root, 'Image') : []).flatMap((image) =>
    childrenNamed(image, 'Pixels').map((pixels) => ({ image, pixels })),
  );
  if (!root || images.length === 0) return { planes: 1, forResult: () => undefined };

  // A set may be spread over files, each of which has the description of the whole.
  const ownId = attributeOf(root, 'UUID')?.value;
  const isHere = (data: XmlElement) => childrenNamed(data, 'UUID').every((id) => textIn(id).trim() === ownId);
  const placeIn = (pixels: XmlElement) =>
    childrenNamed(pixels, 'TiffData').find((data) => isHere(data) && numberOf(data, 'IFD', 0) === 0);
  const { image, pixels } = images.find((found) => placeIn(found.pixels)) ?? images[0];
  const isWhole = images.every((found) => childrenNamed(found.pixels, 'TiffData').every(isHere));
  return {
    planes: isWhole ? Math.round(images.reduce((sum, found) => sum + planesIn(found.pixels), 0)) || 1 : 1,
    forResult(plane) {
      const own = firstPlaneOnly(pixels, placeIn(pixels), plane);
      const kept = { ...image, children: image.children.map((child) => (child === pixels ? own : child)) };
      const children = elementsIn(root).flatMap((child) => {
        if (child.local === 'Image') return child === image ? kept : [];
        return images.length > 1 && COLLECTIONS.includes(child.local) ? [] : child;
      });
      const xml = writeXml(withAttributes({ ...root, children }, { UUID: undefined }));
      return `<?xml version="1.0" encoding="UTF-8"?>${xml}`;
    },
  };
}
