/** The system's clipboard, through Electron's present interface or the fallback's older one. */
import type { App } from './app.ts';

export const putOnClipboard = (app: App, content: string | Buffer) =>
  app.electron.evaluate(
    async ({ clipboard, ClipboardItem, nativeImage }, content) => {
      if (typeof content === 'string') return clipboard.writeText(content);
      const png = Buffer.from(content.png, 'base64');
      if ('writeImage' in clipboard) Reflect.get(clipboard, 'writeImage')(nativeImage.createFromBuffer(png));
      else await clipboard.write([new ClipboardItem({ 'image/png': new Blob([png]) })]);
    },
    typeof content === 'string' ? content : { png: content.toString('base64') },
  );

export async function clipboardPng(app: App): Promise<Buffer> {
  const base64 = await app.electron.evaluate(async ({ clipboard }) => {
    if ('readImage' in clipboard) return Reflect.get(clipboard, 'readImage')().toPNG().toString('base64');
    const [item] = await clipboard.read();
    return Buffer.from(await (await item.getType('image/png')).arrayBuffer()).toString('base64');
  });
  return Buffer.from(base64, 'base64');
}
