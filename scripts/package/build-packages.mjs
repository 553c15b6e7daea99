// The second half of scripts/package.mjs. It runs on the engine's Node, as parts of electron-builder need Node 22.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { archFromString, build, Platform } from 'electron-builder';
import { parse } from 'yaml';
import { Failure, main, onPath } from '../commands.mjs';
import { inProject, readManifest, root } from '../project.mjs';
import { fallbackNotice, findElectron } from '../runtime/electron.mjs';
import { buildDeb } from './debian.mjs';
import { stage } from './stage.mjs';

const isRelease = process.argv[2] === 'release';
const settings = parse(readFileSync(inProject('electron-builder.yml'), 'utf8'));
const platform = Platform.current();

/** @returns {string[]} */
function targetNames() {
  if (!isRelease) return platform === Platform.LINUX && onPath('dpkg-deb') ? ['deb'] : ['dir'];
  /** @type {(string | { target: string })[]} */
  const targets = settings[platform.buildConfigurationKey].target;
  return targets.map((entry) => (typeof entry === 'string' ? entry : entry.target));
}

/**
 * The extra settings of a test build, which runs on the fallback Electron.
 * @param {import('../runtime/electron.mjs').Electron} electron
 * @returns {import('electron-builder').Configuration}
 */
function testBuildSettings(electron) {
  return {
    electronDist: electron.folder,
    linux: {
      synopsis: `TEST BUILD on Electron ${electron.version}, not for release`,
      desktop: { entry: { Name: 'Plateau (test build)' } },
    },
    afterExtract({ appOutDir, packager }) {
      // Electron 25 has no such fuse. An override cannot unset it: electron-builder reads null as false.
      delete packager.config.electronFuses?.grantFileProtocolExtraPrivileges;
      rmSync(join(appOutDir, 'resources', 'app'), { recursive: true });
      writeFileSync(join(appOutDir, 'TEST-BUILD.txt'), `This is a test build. ${fallbackNotice(electron)}\n`);
    },
  };
}

await main(async () => {
  const electron = findElectron();
  if (isRelease && !electron.official) throw new Failure('A release needs the official Electron.');
  const { version } = readManifest(root);
  await stage(electron.official ? version : `${version}-test`);

  const artifacts = /** @type {string[]} */ ([]);
  /** @param {[string[], string]} computed fpm's arguments and the desktop entry */
  const insteadOfFpm = async ([args]) => artifacts.push(buildDeb(args, settings.deb)) > 0;
  const isSigned = Boolean(process.env.CSC_LINK || process.env.CSC_NAME);
  const built = await build({
    projectDir: root,
    // sharp, the kernels and the engine's Node are this machine's, so only its own architecture can be built.
    targets: platform.createTarget(targetNames(), archFromString(process.arch)),
    publish: 'never',
    effectiveOptionComputed: isRelease ? undefined : insteadOfFpm,
    config: {
      electronVersion: electron.version,
      // Stops electron-builder from rebuilding the checkout's node_modules for Electron and putting it in the asar.
      beforeBuild: () => false,
      // Apple silicon runs nothing unsigned, so without a certificate the app is signed ad hoc.
      mac: isSigned ? {} : { identity: '-' },
      ...(electron.official ? {} : testBuildSettings(electron)),
    },
  });
  console.log(['', 'The unpacked app is under release/.', ...artifacts, ...built].join('\n'));
});
