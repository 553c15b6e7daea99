import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Library } from '../../src-main/photos/library.ts';
import { FORMATS } from '../../src-main/stores/formats.ts';
import { denoiseSettingsSchema } from '../../src-shared/settings.ts';
import { scratchFolder } from '../support/scratch.ts';

const settings = denoiseSettingsSchema.parse({ strength: 2 });

/** Each call starts from what the one before it stored, as a restart does. */
function restarts() {
  const store = { value: FORMATS.photos.schema.parse({}), save() {}, saveSoon() {} };
  return () => {
    store.value = FORMATS.photos.schema.parse(JSON.parse(JSON.stringify(store.value)));
    return new Library(store, () => undefined);
  };
}

test('a closed photo has its edits after a restart, unless another file has taken its name', () => {
  const { at } = scratchFolder({ 'same.jpg': 'one', 'replaced.jpg': 'two' });
  const found = ['same.jpg', 'replaced.jpg'].map((name) => ({ path: at(name), subfolder: '' }));
  const start = restarts();
  const library = start();
  const ids = library.add(found).map(({ id }) => id);
  library.saveSettings(ids, settings);
  library.close(ids);

  writeFileSync(at('replaced.jpg'), 'another photo');
  expect(
    start()
      .add(found)
      .map((photo) => photo.settings),
  ).toEqual([settings, undefined]);
});

test('an opened folder is protected for as long as one of its photos is open or can be reopened', () => {
  const { at } = scratchFolder({});
  const start = restarts();
  const library = start();
  const [{ id }] = library.add([{ path: at('trip/a.jpg'), subfolder: '' }]);
  library.rememberFolders([at('trip'), at('tri')]);
  library.close([id]);
  library.reopen([id]);
  expect(library.originals).toEqual([at('trip/a.jpg'), at('trip')]);

  library.close([id]);
  const later = start();
  later.add([{ path: at('b.jpg'), subfolder: '' }]);
  expect(later.folders).toEqual([]);
});
