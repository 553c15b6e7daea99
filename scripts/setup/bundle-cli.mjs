// Node takes a quarter of a second to load the command line's 300 modules one by one, so a bundle replaces
// tsc's cli.js. The library, the app's engine and the codecs' threads use tsc's output.
import { readFile } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { inProject } from '../project.mjs';

/** @param {string} path of a TypeScript source */
async function forBundle(path) {
  const compiled = relative(inProject('native-workers'), path).replaceAll(sep, '/').replace(/\.ts$/, '.js');
  return (
    (await readFile(path, 'utf8'))
      // Modules find the kernels and the codecs from their own URL, so each keeps the URL of tsc's copy.
      .replaceAll('import.meta.url', `new URL(${JSON.stringify(compiled)}, import.meta.url).href`)
      // Only in this form can esbuild leave out zod's sixty translations.
      .replace("import { z } from 'zod'", "import * as z from 'zod'")
  );
}

await build({
  entryPoints: [inProject('native-workers/cli.ts')],
  outfile: inProject('dist/native-workers/cli.js'),
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // The bundled CommonJS packages need `require` for Node's own modules.
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  plugins: [
    {
      name: 'own-sources',
      setup: (bundler) =>
        bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
          contents: await forBundle(path),
          loader: 'ts',
        })),
    },
  ],
});
