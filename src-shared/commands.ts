/** Everything that a menu item or a key can do. The menus, the key handling and the shortcut list derive from it. */

export interface Command {
  label: string;
  /** An Electron accelerator; `CmdOrCtrl` is ⌘ on macOS. */
  keys?: string;
  /** These work too, but menus show only `keys`. */
  otherKeys?: string;
  /** Whether its menu item carries a tick. */
  toggle?: true;
}

/** Each menu is a list of groups, with a separator between them. */
export const MENUS = {
  File: [
    {
      open: { label: 'Open Photos…', keys: 'CmdOrCtrl+O' },
      openFolder: { label: 'Open Folder…', keys: 'CmdOrCtrl+Shift+O' },
    },
    {
      export: { label: 'Export…', keys: 'CmdOrCtrl+E' },
      exportAll: { label: 'Export All…', keys: 'CmdOrCtrl+Shift+E' },
      showInFolder: { label: 'Show in Folder', keys: 'CmdOrCtrl+R' },
    },
    {
      closePhotos: { label: 'Close Selected Photos', keys: 'CmdOrCtrl+W' },
      closeAll: { label: 'Close All Photos', keys: 'CmdOrCtrl+Shift+W' },
    },
  ],
  Edit: [
    {
      undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
      redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z', otherKeys: 'CmdOrCtrl+Y' },
    },
    { copyResult: { label: 'Copy Result' } },
    { selectAll: { label: 'Select All', keys: 'CmdOrCtrl+A' } },
  ],
  Photo: [
    {
      auto: { label: 'Automatic Settings', keys: 'CmdOrCtrl+U' },
      copyToSelected: { label: 'Copy Settings to Selected', keys: 'CmdOrCtrl+Shift+C' },
      copyToAll: { label: 'Copy Settings to All', keys: 'CmdOrCtrl+Shift+S' },
      copyNoiseToAll: { label: 'Copy Noise Level to All' },
    },
    {
      savePreset: { label: 'Save Preset…', keys: 'CmdOrCtrl+S' },
      importPreset: { label: 'Import Preset…' },
      exportPreset: { label: 'Export Settings as Preset…' },
    },
    {
      brush: { label: 'Brush', keys: 'K', toggle: true },
      erase: { label: 'Eraser', keys: 'E', toggle: true },
      gradient: { label: 'Gradient', keys: 'G', toggle: true },
      smallerBrush: { label: 'Smaller Brush', keys: '[' },
      largerBrush: { label: 'Larger Brush', keys: ']' },
      clearMask: { label: 'Clear Local Strength' },
      measureNoise: { label: 'Measure Noise in a Box', toggle: true },
    },
    {
      previousPhoto: { label: 'Previous Photo', keys: 'PageUp' },
      nextPhoto: { label: 'Next Photo', keys: 'PageDown' },
    },
    {
      cancelPreview: { label: 'Cancel Preview', keys: 'CmdOrCtrl+.' },
      compareSolvers: { label: 'Compare Solvers…', keys: 'CmdOrCtrl+K' },
    },
  ],
  View: [
    {
      viewSplit: { label: 'Split', keys: '1', toggle: true },
      viewSideBySide: { label: 'Side by Side', keys: '2', toggle: true },
      viewResult: { label: 'Result', keys: '3', toggle: true },
      viewRemoved: { label: 'Removed Noise', keys: '4', toggle: true },
      viewGap: { label: 'Gap Map', keys: '5', toggle: true },
    },
    {
      zoomFit: { label: 'Fit', keys: 'CmdOrCtrl+0' },
      zoomActual: { label: '100%', keys: 'CmdOrCtrl+1' },
      zoomIn: { label: 'Zoom In', keys: 'CmdOrCtrl+=' },
      zoomOut: { label: 'Zoom Out', keys: 'CmdOrCtrl+-' },
    },
    {
      loupe: { label: 'Loupe', keys: 'L', toggle: true },
      showMask: { label: 'Mask Overlay', keys: 'O', toggle: true },
      filmstrip: { label: 'Filmstrip', keys: 'F', toggle: true },
    },
    {
      themeSystem: { label: 'System Theme', toggle: true },
      themeDark: { label: 'Dark Theme', toggle: true },
      themeLight: { label: 'Light Theme', toggle: true },
    },
  ],
  Help: [
    {
      shortcuts: { label: 'Keyboard Shortcuts', keys: 'CmdOrCtrl+/' },
      openSample: { label: 'Open the Sample Photo' },
    },
  ],
} as const satisfies Record<string, Record<string, Command>[]>;

type KeysOfEach<T> = T extends unknown ? keyof T : never;
export type MenuName = keyof typeof MENUS;
export type CommandId = KeysOfEach<(typeof MENUS)[MenuName][number]>;

export const COMMANDS = Object.assign({}, ...Object.values(MENUS).flat()) as Record<CommandId, Command>;
export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];
