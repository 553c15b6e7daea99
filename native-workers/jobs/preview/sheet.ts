export type { PreviewBuffers as Sheet } from './preview-buffers.ts';
