// Makes the photo that the empty window offers.
import { writeFile } from 'node:fs/promises';
import { main } from '../commands.mjs';
import { inProject } from '../project.mjs';
import { FREE_PHOTOS, withNoiseAdded } from './free-photos.ts';

await main(async () =>
  writeFile(inProject('src-renderer', 'public', 'sample.jpg'), await withNoiseAdded(FREE_PHOTOS.coffee)),
);
