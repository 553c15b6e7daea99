// `npm run photos [-- <mirror>]`: fetches the public photographs that the benchmarks and some tests use.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './commands.mjs';
import { downloadPhotos, readSources } from './photos/download.mjs';
import { inProject, sharedFolder } from './project.mjs';

const [origin = 'https://github.com'] = process.argv.slice(2);

await main(async () => {
  const [sources, folder] = [readSources(), join(sharedFolder(), 'images')];
  console.log(readFileSync(inProject('scripts/photos/terms.txt'), 'utf8'));
  console.log(`Fetching ${sources.length} files from ${origin} into ${folder}…`);
  const fetched = await downloadPhotos(sources, origin, folder);
  console.log(`Fetched ${fetched}. All ${sources.length} have their listed hashes.`);
});
