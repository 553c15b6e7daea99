import type { PhotoId } from '../../src-shared/desktop.ts';
import { ask } from '../state/bridge.ts';

export const DRAG_HINT = 'Drag the result into another program.';

/** The page cannot drag a file, so the main process takes the drag over. */
export function dragExport(event: DragEvent, photo: PhotoId): void {
  event.preventDefault();
  void ask('dragExport', { photo });
}
