/** What cataloguing programs keep in XMP. Loaded only on need, like the parser. */
import { basename, extname } from 'node:path';
import { droppedBlock } from './bounds.ts';
import { valueOf, Xmp, type Property } from './xmp.ts';

/** By namespace: the properties that describe the photograph, and not its file or its development. */
const CATALOGUED: [uri: RegExp, local: RegExp][] = [
  [/\/purl\.org\/dc\//, /^(?!format$)/],
  [/\/xap\/1\.0\/$/, /^(Rating|Label|Nickname)$/],
  [/\/photoshop\/1\.0\//, /^(?!ColorMode|ICCProfile|History|Sidecar|Embedded|Legacy|DocumentAncestors)/],
  [
    /\/xap\/1\.0\/rights\/|\/iptc\.org\/|\/ns\.useplus\.org\/|\/lightroom\/|\/schemas\/keywords\//,
    /^(?!ImageRegion)/,
  ],
  [/\/photomechanic\//, /^(ColorClass|Tagged|Prefs)$/],
  [/\/ns\.microsoft\.com\/photo\/1\.0/, /^(Rating|LastKeyword)/],
  [/\/www\.digikam\.org\//, /^(TagsList|ColorLabel|PickLabel|Captions)/],
  [/\/darktable\.sf\.net\//, /^colorlabels$/],
  [/\/xmp\/1\.0\/DynamicMedia\//, /^(pick|good)$/],
  [/\/exif\/1\.0\/$/, /^(GPS|UserComment)/],
];

const isCatalogued = ({ uri, local }: Property): boolean =>
  CATALOGUED.some(([namespace, name]) => namespace.test(uri) && name.test(local));

/** Those of Adobe's programs, darktable and AfterShot. */
const isDevelopSetting = (property: Property): boolean =>
  /\/camera-raw-|\/darktable\.sf\.net\/|bibblelabs\.com/.test(property.uri) && !isCatalogued(property);

/** A RAW and its JPEG share the name of a sidecar, which may say whose it is. */
function isFor(sidecar: Xmp, path: string): boolean {
  const owner = sidecar.get('photoshop', 'SidecarForExtension');
  return !owner || `.${valueOf(owner).trim()}`.toLowerCase() === extname(path).toLowerCase();
}

export interface Sidecar {
  path: string;
  packet: Buffer;
}

/** The photo's own packet with the sidecar's catalogue laid over it, and with no develop settings if it is a RAW. */
export function withCatalogue(
  photo: { path: string; packet: Buffer | undefined; isRaw: boolean },
  sidecar: Sidecar | undefined,
  warnings: string[],
): Buffer | undefined {
  const parse = (packet: Buffer, name: string) => {
    try {
      return Xmp.parse(packet);
    } catch (error) {
      warnings.push(droppedBlock(name, error));
      return undefined;
    }
  };
  const beside = sidecar && parse(sidecar.packet, `XMP in ${basename(sidecar.path)}`);
  const given = beside && isFor(beside, photo.path) ? beside.all() : [];
  if (given.length === 0 && !photo.isRaw) return photo.packet;
  const xmp = (photo.packet && parse(photo.packet, 'XMP')) ?? new Xmp();
  if (given.some(isDevelopSetting) || (photo.isRaw && xmp.all().some(isDevelopSetting)))
    warnings.push("Another program's develop settings were neither applied nor copied to the result.");
  if (photo.isRaw) xmp.remove(isDevelopSetting);
  for (const property of given.filter(isCatalogued)) xmp.set(property);
  return xmp.packet();
}
