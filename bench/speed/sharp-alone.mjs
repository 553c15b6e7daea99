// The least that a denoiser built on sharp must do: decode a photo to raw pixels, and encode them again.
import process from 'node:process';
import sharp from 'sharp';

const [input, output] = process.argv.slice(2);
const { data, info } = await sharp(input).raw().toBuffer({ resolveWithObject: true });
const { width, height, channels } = info;
await sharp(data, { raw: { width, height, channels } })
  .jpeg({ quality: 95, chromaSubsampling: '4:4:4' })
  .toFile(output);
