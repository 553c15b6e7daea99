// Chooses the Electron that a checkout runs on.
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../commands.mjs';
import { root } from '../project.mjs';
import { cacheFolder } from './cache.mjs';
import { fallbackElectron, fallbackRunsHere } from './fallback-electron.mjs';
import { declaredElectronVersion, downloadElectron, installedElectron } from './official-electron.mjs';

/** @typedef {{ executable: string, folder: string, version: string, official: boolean }} Electron */

const RETRY_AFTER_MS = 24 * 60 * 60 * 1000;

/**
 * The official Electron, or the fallback where its download has failed within the last day.
 * @returns {Electron}
 */
export function findElectron() {
  const installed = installedElectron();
  if (installed) return installed;
  if (!fallbackRunsHere || process.env.PLATEAU_OFFICIAL_ELECTRON) return downloadElectron();

  const failure = join(cacheFolder, `electron-${declaredElectronVersion()}.unreachable`);
  const failedAt = statSync(failure, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;
  if (Date.now() - failedAt > RETRY_AFTER_MS) {
    try {
      return downloadElectron();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      console.error(error.message);
      mkdirSync(cacheFolder, { recursive: true });
      writeFileSync(failure, error.message);
    }
  }
  return fallbackElectron();
}

/** @param {Electron} fallback */
export const fallbackNotice = ({ version }) =>
  `Plateau is using the fallback Electron ${version}, because Electron ${declaredElectronVersion()} could not be ` +
  'downloaded. It is old and third-party packaged: use it only to develop and test.';

/** @param {Electron} electron */
export function announceFallback(electron) {
  if (electron.official) return;
  console.error(
    `Notice: ${fallbackNotice(electron)} The download is tried again each day, or at once with PLATEAU_OFFICIAL_ELECTRON=1.`,
  );
}

/** Chromium refuses to start as root with its sandbox on. */
export const sandboxFlags = (uid = process.getuid?.()) => (uid === 0 ? ['--no-sandbox'] : []);

/**
 * How to start the built app, in the shape that Playwright's `_electron.launch` takes. Append files to `args`.
 * @returns {{ executablePath: string, args: string[] }}
 */
export function appLaunch() {
  return { executablePath: findElectron().executable, args: [root, ...sandboxFlags()] };
}
