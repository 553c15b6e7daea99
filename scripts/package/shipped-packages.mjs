// Which npm packages end up in the desktop app.
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { inProject, readManifest, root } from '../project.mjs';
import { filesUnder } from '../setup/stamp.mjs';

/**
 * Where Node would find a package from a folder.
 * @param {string} name
 * @param {string} from
 * @returns {string | undefined}
 */
function locate(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return folder;
  return dirname(from) === from ? undefined : locate(name, dirname(from));
}

/**
 * The folders of these packages and of all that they need. Optional ones for other systems are not installed.
 * @param {string[]} names
 */
function withDependencies(names, from = root, found = /** @type {Set<string>} */ (new Set())) {
  for (const name of names) {
    const folder = locate(name, from);
    if (!folder || found.has(folder)) continue;
    found.add(folder);
    const { dependencies, optionalDependencies } = readManifest(folder);
    withDependencies(Object.keys({ ...dependencies, ...optionalDependencies }), folder, found);
  }
  return [...found];
}

/** node-gyp only builds the kernels, and nothing of it is in the app. */
const declared = () =>
  Object.keys(readManifest(root).dependencies ?? {}).filter((name) => name !== 'node-gyp');

/** What the engine loads from node_modules. node-addon-api is only headers, which are compiled into the kernels. */
export const enginePackages = () => withDependencies(declared().filter((name) => name !== 'node-addon-api'));

/** The packages that the main process and the window import, and that Vite therefore bundles. */
function bundled() {
  return ['src-main', 'src-renderer']
    .flatMap((folder) => filesUnder(inProject(folder)))
    .filter((file) => /\.(ts|svelte|css)$/.test(file) && !file.endsWith('.config.ts'))
    .flatMap((file) => [
      ...readFileSync(file, 'utf8').matchAll(/(?:from |import |url\()['"]((?:@[\w.-]+\/)?\w[\w.:-]*)/g),
    ])
    .map(([, name]) => name)
    .filter((name) => name !== 'electron' && !isBuiltin(name));
}

/** Everything whose code is in the app in some form. */
export const creditedPackages = () => withDependencies([...declared(), ...bundled()]);
