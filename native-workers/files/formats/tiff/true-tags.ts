/** Brings the tags that speak of a TIFF's planes and numbers into line with the result's. */
import { bytesField, TYPE, type Fields } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { parseExif, writeExif } from '../../metadata/exif.ts';
import { readDescription, type Plane } from './description.ts';

/** The least and greatest samples, and tables with an entry for each value. */
const RANGE_TAGS = [280, 281, 290, 291, 301, 336, 340, 341, 342];

/** GDAL escapes `<` in values, so each item is one run of text between two tags. */
const GDAL_ITEM = /<Item ([^<>]*)>[^<]*<\/Item>/g;

const setText = (fields: Fields, tag: number, text: string) =>
  fields.set(tag, bytesField(TYPE.ascii, Buffer.from(`${text}\0`)));

const wholeText = (fields: Fields, tag: number) => fields.get(tag)?.read().toString().split('\0', 1)[0];

/** GDAL trusts stored statistics, and works out those that are missing. Returns whether a scale was lost. */
function updateGdal(main: Fields, rescaled: boolean): boolean {
  const before = wholeText(main, TAG.gdalMetadata) ?? '';
  let lostScale = rescaled && main.delete(TAG.gdalNoData);
  const after = before.replace(GDAL_ITEM, (item, attributes: string) => {
    const isScale = rescaled && /role="(scale|offset|unittype)"/.test(attributes);
    lostScale ||= isScale;
    return isScale || attributes.includes('name="STATISTICS_') ? '' : item;
  });
  if (after !== before) setText(main, TAG.gdalMetadata, after);
  return lostScale;
}

/** The block itself if all of it is still true. */
export async function withTrueTags(
  block: Buffer,
  plane: Plane,
  warnings: string[],
): Promise<Buffer | undefined> {
  const exif = parseExif(block);
  if (!exif) return block;
  const main = new Map(exif.main);
  const lostScale = updateGdal(main, plane.rescaled);
  if (plane.rescaled) for (const tag of RANGE_TAGS) main.delete(tag);

  const stack = await readDescription(main, 1);
  const [before = '', after] = [wholeText(main, TAG.description), stack?.forResult(plane)];
  if (stack && after === undefined) {
    main.delete(TAG.description);
    warnings.push('The OME description was dropped: it is damaged, too large or kept in another file.');
  } else if (after !== undefined && after !== before) setText(main, TAG.description, after);
  if (lostScale || (stack && plane.rescaled && before.includes('\ncf=')))
    warnings.push(
      "The samples' calibration or no-data value was dropped, as the result's numbers are on another scale.",
    );

  const isSame = [...exif.main].every(([tag, field]) => main.get(tag) === field);
  return isSame ? block : writeExif({ ...exif, main });
}
