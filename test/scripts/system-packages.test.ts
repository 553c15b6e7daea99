import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { installSystemPackages } from '../../scripts/setup/system-packages.mjs';
import { scratchFolder } from '../support/scratch.ts';

const NO_SOUND = 'echo "\tlibasound.so.2 => not found"';

/** A system whose only programs are these shell scripts. */
function system(uid, programs) {
  const scripts = Object.entries(programs).map(([name, body]) => [name, `#!/bin/sh\n${body}\n`]);
  const { root, at } = scratchFolder(Object.fromEntries(scripts));
  for (const [name] of scripts) chmodSync(at(name), 0o755);
  vi.stubEnv('PATH', root);
  vi.spyOn(process, 'getuid').mockReturnValue(uid);
  return at;
}

describe.runIf(process.platform === 'linux')('missing system packages', () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  test.each([
    [{ 'apt-get': '' }, 'apt-get install libgtk-3-0 libnss3 libasound2 libgbm1 libimage-exiftool-perl'],
    [
      { 'apt-get': '', 'dpkg-query': 'echo "libssl3t64:amd64\t3.0.13"' },
      'apt-get install libgtk-3-0t64 libnss3 libasound2t64 libgbm1 libimage-exiftool-perl',
    ],
    [{}, 'lacks libasound.so.2, exiftool'],
  ])('an ordinary user with %j is told: %s', (programs, advice) => {
    system(1000, { ldd: NO_SOUND, ...programs });
    expect(() => installSystemPackages({ electron: 'electron', programs: ['exiftool'] })).toThrow(advice);
  });

  test('root with apt has them installed', () => {
    const at = system(0, {
      ldd: `[ -e "$PATH/installed" ] || ${NO_SOUND}`,
      'apt-get': '[ "$1" != install ] || echo "$@" > "$PATH/installed"',
    });
    installSystemPackages({ electron: 'electron' });
    expect(readFileSync(at('installed'), 'utf8')).toMatch(/--yes .*libasound2/);
  });

  test('an installation that did not help is reported', () => {
    system(0, { ldd: NO_SOUND, 'apt-get': '' });
    expect(() => installSystemPackages({ electron: 'electron' })).toThrow('still lacks libasound.so.2');
  });

  test('a complete system is left alone', () => {
    const at = system(0, { ldd: '', exiftool: '', 'apt-get': ': > "$PATH/called"' });
    installSystemPackages({ electron: 'electron', programs: ['exiftool'] });
    expect(existsSync(at('called'))).toBe(false);
  });
});
