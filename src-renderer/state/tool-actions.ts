/** The commands of the tools that work on the canvas. */
import { isNeutral } from '../../src-shared/mask.ts';
import { settingRefusals } from '../panel/setting-refusals.ts';
import { DEFAULTS, edits } from './edits.svelte.ts';
import { loupe } from './loupe.svelte.ts';
import { type Tool, tools } from './tools.svelte.ts';
import { viewport } from './viewport.svelte.ts';

/** The brush's size changes by this factor for each key press. */
const SIZE_STEP = 1.25;

const isShown = (): boolean => viewport.photo !== undefined;
const isPainting = (): boolean => tools.active === 'brush' || tools.active === 'erase';

const using = (tool: Tool) => ({
  run: () => tools.choose(tools.active === tool ? undefined : tool),
  enabled: isShown,
  ticked: () => tools.active === tool,
});

export const TOOL_ACTIONS = {
  brush: using('brush'),
  erase: using('erase'),
  gradient: using('gradient'),
  measureNoise: { ...using('noiseBox'), enabled: () => isShown() && !settingRefusals(edits.current).noise },
  smallerBrush: { run: () => tools.resize(tools.size / SIZE_STEP), enabled: isPainting },
  largerBrush: { run: () => tools.resize(tools.size * SIZE_STEP), enabled: isPainting },
  clearMask: {
    run: () => edits.change({ mask: DEFAULTS.mask }),
    enabled: () => !isNeutral(edits.current.mask),
  },
  showMask: {
    run: () => (viewport.showsMask = !viewport.showsMask),
    enabled: isShown,
    ticked: () => viewport.showsMask,
  },
  loupe: { run: () => loupe.toggle(), enabled: () => loupe.isUseful, ticked: () => loupe.isOn },
};
