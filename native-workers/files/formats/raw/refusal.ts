import { Refusal } from '../../photo-error.ts';

export const cannotDevelop = (cause: string): Refusal =>
  new Refusal(
    `This camera RAW cannot be developed: ${cause}. Export a 16-bit TIFF from your RAW converter, and open that.`,
  );
