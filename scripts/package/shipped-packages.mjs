// Which npm packages end up in the desktop app.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { npm, output } from '../commands.mjs';
import { inProject, readManifest, root } from '../project.mjs';
import { filesUnder } from '../setup/stamp.mjs';

/**
 * The folders of these dependencies and of all that they need. Optional ones for other systems are not installed.
 * @param {string[]} names
 */
function withDependencies(names) {
  const selectors = names.map((name) => `:root > [name="${name}"]`).flatMap((one) => [one, `${one} *`]);
  /** @type {{ location: string }[]} */
  const found = JSON.parse(output(npm('query', [...new Set(selectors)].join(', '))));
  return found.map(({ location }) => inProject(location));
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
