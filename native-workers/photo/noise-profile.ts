export { measureNoise } from '../pipeline/noise/measure-noise.ts';
