import { expect, test } from 'vitest';
import { findPhotos } from '../../native-workers/files/disk/find-photos.ts';
import { Library } from '../../src-main/photos/library.ts';
import { Opener } from '../../src-main/photos/opener.ts';
import { openProfile } from '../../src-main/stores/profile.ts';
import { scratchFolder } from '../support/scratch.ts';

test('opening a folder names what was left out, the export folder too, and has the folder protected', async () => {
  const { at } = scratchFolder({
    'in/a.jpg': '',
    'in/b.psd': '',
    'in/best/c.jpg': '',
    'd.jpg': '',
    'profile/.keep': '',
  });
  const profile = openProfile(at('profile'), expect.unreachable);
  profile.settings.value.exportFolder = at('in/best');
  const library = new Library(profile.photos, () => undefined);
  const notices = [];
  const messenger = { tell() {}, notify: (...notice) => notices.push(notice) };
  const engine = { call: (_, ...args) => findPhotos(...args) };

  await new Opener(library, engine, profile.settings, messenger, () => {}).open([at('in'), at('d.jpg')]);
  await Promise.all(Object.values(profile).map((store) => store.flush()));
  expect([library.paths, library.folders]).toEqual([[at('in/a.jpg'), at('d.jpg')], [at('in')]]);
  expect(notices).toEqual([
    [
      'warning',
      'Found 2 photos. 2 files or folders were left out.',
      [
        expect.stringContaining(`${at('in/best')}: It is the export folder.`),
        expect.stringContaining('b.psd: '),
      ],
    ],
  ]);
});
