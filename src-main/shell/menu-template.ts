import type { MenuItemConstructorOptions as Item } from 'electron';
import { type Command, type CommandId, type MenuName, MENUS } from '../../src-shared/commands.ts';
import type { RecentPlace } from '../../src-shared/desktop.ts';

interface MenuActions {
  command(id: CommandId): void;
  openRecent(index: number): void;
  clearRecent: () => void;
  /** Absent outside a package, which alone has the file. */
  showLicences?: () => void;
}

const separated = (groups: Item[][]): Item[] =>
  groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) => [...(index ? [{ type: 'separator' } as const] : []), ...group]);

export function menuTemplate(isMac: boolean, recent: RecentPlace[], actions: MenuActions): Item[] {
  const item = ([id, { label, keys, toggle }]: [string, Command]): Item => ({
    id,
    label,
    type: toggle ? 'checkbox' : 'normal',
    // The window handles the keys. macOS cannot show one without taking it, and a bare key would be lost to typing.
    accelerator: isMac && !keys?.includes('+') ? undefined : keys,
    registerAccelerator: false,
    click: () => actions.command(id as CommandId),
  });
  const groupsOf = (name: MenuName) => MENUS[name].map((group) => Object.entries<Command>(group).map(item));
  const places = recent.map(({ name, folder }, index): Item => ({
    // A single & marks a menu's access key.
    label: `${name} — ${folder}`.replaceAll('&', '&&'),
    click: () => actions.openRecent(index),
  }));
  const openRecent: Item = {
    label: 'Open Recent',
    submenu: separated([
      places,
      [{ label: 'Clear Menu', enabled: recent.length > 0, click: actions.clearRecent }],
    ]),
  };
  const licences = actions.showLicences
    ? [{ label: 'Third-Party Licences', click: actions.showLicences }]
    : [];
  const menu = (name: MenuName, groups: Item[][]): Item => ({
    label: isMac ? name : `&${name}`,
    submenu: separated(groups),
  });

  const [opening, ...file] = groupsOf('File');
  const [history, copying, ...edit] = groupsOf('Edit');
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    menu('File', [[...opening, openRecent], ...file, isMac ? [] : [{ role: 'quit' }]]),
    menu('Edit', [history, [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, ...copying], ...edit]),
    menu('Photo', groupsOf('Photo')),
    menu('View', [...groupsOf('View'), [{ role: 'togglefullscreen' }]]),
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      ...menu('Help', [...groupsOf('Help'), [...licences, ...(isMac ? [] : [{ role: 'about' } as const])]]),
      role: 'help',
    },
  ];
}
