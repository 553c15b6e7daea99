/** Which of a folder's entries are not taken as photos, and which of those the user should hear of. */
import { extname } from 'node:path';
import { FORMAT_NAMES, PHOTO_EXTENSIONS } from '../../../src-shared/photo-info.ts';
import { sniffFormat } from '../provenance/sniff.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Pictures that Plateau does not read. */
const FOREIGN_EXTENSIONS = words(`
  jp2 j2k jpf jpx jxr wdp exr hdr psd psb xcf kra ora afphoto svg eps pdf ico tga pcx dds qoi ppm pgm pbm pnm pam
  pfm fit fits fts xisf dcm dpx cin x3f gpr raw apng avifs heics insp`);

/** Sidecars, system files, and common files that are no pictures. Opening one could fetch it from a cloud drive. */
const UNOPENED_EXTENSIONS = words(`
  xmp aae thm lrv lrf lrprev pp3 dop cos on1 arp acr ovr db ini lnk url txt md json xml csv log gpx html doc docx xls
  xlsx mov mp4 m4v avi mts mkv mpg webm wav mp3 m4a zip 7z rar gz iso dmg exe dll`);

/** Folders that a program manages as one document. A file added to one can damage it. */
const PACKAGE_EXTENSIONS = words(`
  photoslibrary photolibrary migratedphotolibrary aplibrary migratedaplibrary lrdata lrlibrary lrcat-data cocatalog
  imovielibrary fcpbundle app bundle framework plugin rtfd pages key numbers`);

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

export const hasPhotoExtension = (path: string): boolean => PHOTO_EXTENSIONS.includes(extensionOf(path));

export const isPackage = (path: string): boolean => PACKAGE_EXTENSIONS.includes(extensionOf(path));

/** For a file without a photo's extension: why it is left out, if it is a picture all the same. */
export async function reasonToMention(path: string): Promise<string | undefined> {
  const extension = extensionOf(path);
  if (FOREIGN_EXTENSIONS.includes(extension)) {
    return `Plateau does not read .${extension} files. Save it as TIFF, PNG or JPEG first.`;
  }
  if (UNOPENED_EXTENSIONS.includes(extension)) return undefined;
  return sniffFormat(path).then(
    (format) =>
      format &&
      `It is a ${FORMAT_NAMES[format]} file without that extension. Rename it, or choose it by itself.`,
    () => 'It cannot be read, to see whether it is a photo.',
  );
}
