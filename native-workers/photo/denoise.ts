export { denoiseRaster } from '../pipeline/denoise.ts';
