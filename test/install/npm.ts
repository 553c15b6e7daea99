// `npm run test:install -- npm`: the command line and the library install outside the checkout, from the tarball and
// from a git URL, with and without a compiler. It tests the last commit, on Linux or macOS.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { main, npm, output, tool } from '../../scripts/commands.mjs';
import { inProject, readManifest, root } from '../../scripts/project.mjs';
import { clone, inScratch, pathWithOnly } from './scratch.ts';
import { checkDenoised, writeNoisyPhoto } from './test-photo.ts';
import { tryCommand, type User } from './try-command.ts';

/** What `npm run` adds would lend the installation this checkout's programs and settings. */
const ownEnvironment = () => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|CXX$|INIT_CWD$)/.test(name))),
  PATH: (process.env.PATH ?? '').replaceAll(/[^:]*node_modules[^:]*:/g, ''),
});

function packTarball(scratch: string): string {
  const checkout = clone(join(scratch, 'checkout'));
  output(npm('pack', '--pack-destination', scratch), { cwd: checkout, env: ownEnvironment() });
  rmSync(checkout, { recursive: true });
  const { name, version } = readManifest(root);
  return join(scratch, `${name}-${version}.tgz`);
}

/** Compiles a user's program against the installed types, strictly and with nothing else installed, and runs it. */
async function tryLibrary(user: User) {
  copyFileSync(inProject('test/install/library-user.mts'), join(user.cwd, 'user.mts'));
  const strictly = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
  output(tool('typescript', 'tsc', ...strictly, 'user.mts'), { ...user, stdio: 'inherit' });
  await writeNoisyPhoto(join(user.cwd, 'library.png'));
  output([process.execPath, 'user.mjs'], user);
  console.log(`✓ library: typed, and ${await checkDenoised(join(user.cwd, 'library-out.png'))}`);
}

await main(() =>
  inScratch(async (scratch) => {
    const sources = {
      tarball: packTarball(scratch),
      'git URL': `git+${pathToFileURL(clone(join(scratch, 'repository'))).href}`,
    };
    const forGit = ['git', 'sed', 'basename', 'uname'];
    const noCompiler = pathWithOnly(['node', 'npm', 'sh', ...forGit], join(scratch, 'bin'));

    for (const [name, source] of Object.entries(sources)) {
      for (const hasCompiler of [true, false]) {
        console.log(`\nFrom the ${name}, ${hasCompiler ? 'with' : 'without'} a compiler`);
        const env = hasCompiler ? ownEnvironment() : { ...ownEnvironment(), PATH: noCompiler };
        const user = { cwd: join(scratch, `${name} ${hasCompiler}`), env };
        mkdirSync(user.cwd);
        writeFileSync(join(user.cwd, 'package.json'), '{}');
        output(npm('install', source), user);
        const installed = join(user.cwd, 'node_modules');
        assert.ok(
          !readdirSync(installed).some((folder) => folder.includes('electron')),
          'Electron was installed',
        );
        assert.equal(existsSync(join(installed, 'plateau/build/Release/kernels.node')), hasCompiler);
        await tryCommand(join(installed, '.bin/plateau'), user, hasCompiler ? 'kernels' : 'typescript');
        await tryLibrary(user);
      }
    }

    console.log('\nFrom the tarball, globally');
    const user = { cwd: join(scratch, 'global'), env: ownEnvironment() };
    mkdirSync(user.cwd);
    output(npm('install', '--global', '--prefix', user.cwd, sources.tarball), user);
    await tryCommand(join(user.cwd, 'bin/plateau'), user, 'kernels');
  }),
);
