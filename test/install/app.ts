// `npm run test:install -- app <app> [<command>]`: denoises a photo with an installed app and its `plateau` command.
import { resolve } from 'node:path';
import { Failure, main } from '../../scripts/commands.mjs';
import { inScratch } from './scratch.ts';
import { tryCommand } from './try-command.ts';
import { tryWindow } from './try-window.ts';

const [app, command] = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));

await main(() =>
  inScratch(async (cwd) => {
    if (!app)
      throw new Failure('Usage: npm run test:install -- app <the app’s executable> [<its plateau command>]');
    if (command) await tryCommand(command, { cwd }, 'kernels');
    await tryWindow(app, { cwd });
  }),
);
