import { existsSync } from 'node:fs';
import { app, Menu, shell } from 'electron';
import { COMMAND_IDS, type CommandId, COMMANDS } from '../../src-shared/commands.ts';
import type { Messenger } from '../bridge/gateway.ts';
import { locations } from '../locations.ts';
import type { Opener } from '../photos/opener.ts';
import { menuTemplate } from './menu-template.ts';

interface MenuState {
  disabled: CommandId[];
  ticked: CommandId[];
}

export class AppMenu {
  #state: MenuState = { disabled: [], ticked: [] };

  constructor(
    private readonly opener: Opener,
    private readonly messenger: Messenger,
  ) {
    app.setAboutPanelOptions({
      applicationName: app.name,
      applicationVersion: app.getVersion(),
      copyright: 'An offline photo denoiser, under the MIT licence',
      iconPath: locations.icon,
    });
    this.rebuild();
  }

  rebuild(): void {
    const template = menuTemplate(process.platform === 'darwin', this.opener.recent, {
      command: (id) => this.#command(id),
      openRecent: (index) => void this.opener.openRecent(index),
      clearRecent: () => this.opener.clearRecent(),
      showLicences: existsSync(locations.licences)
        ? () => void shell.openPath(locations.licences)
        : undefined,
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    this.setState(this.#state);
  }

  setState(state: MenuState): void {
    this.#state = state;
    for (const id of COMMAND_IDS) {
      const item = Menu.getApplicationMenu()?.getMenuItemById(id);
      if (!item) continue;
      item.enabled = !state.disabled.includes(id);
      if (COMMANDS[id].toggle) item.checked = state.ticked.includes(id);
    }
  }

  /** The window decides whether an editing command is about text or photos, as only it knows the focus. */
  #command(id: CommandId): void {
    this.messenger.tell('command', id);
    // A click flips its own tick, but the ticks are the window's to set.
    this.setState(this.#state);
  }
}
