/** The two ways in which a result goes straight to another program. */
import { access } from 'node:fs/promises';
import { clipboard, ClipboardItem, type NativeImage, nativeImage, type WebContents } from 'electron';
import { locations } from '../locations.ts';

const DRAG_ICON_SIDE = 48;

export async function copyPng(png: Uint8Array): Promise<void> {
  // The fallback Electron has the older clipboard interface.
  const older = clipboard as { writeImage?: (image: NativeImage) => void };
  if (older.writeImage) older.writeImage(nativeImage.createFromBuffer(Buffer.from(png)));
  else
    await clipboard.write([
      new ClipboardItem({ 'image/png': new Blob([png.slice()], { type: 'image/png' }) }),
    ]);
}

/** Must be called while the mouse button is still down. */
export async function dragFile(page: WebContents, file: string): Promise<void> {
  await access(file).catch(() => {
    throw new Error(`${file} has been moved or deleted. Export the photo again.`);
  });
  page.startDrag({
    file,
    icon: nativeImage.createFromPath(locations.icon).resize({ width: DRAG_ICON_SIDE }),
  });
}
