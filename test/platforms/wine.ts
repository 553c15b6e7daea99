import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/commands.mjs';
import { inProject } from '../../scripts/project.mjs';
import { cached } from '../../scripts/runtime/cache.mjs';
import { sharedPath } from '../support/shared.ts';

/** Node and sharp need Wine 10, so Debian 13's is unpacked into a folder, whatever this system is. */
function unpackWine(scratch: string): string {
  const root = join(scratch, 'root');
  const packages = 'wine,wine64,base-files,coreutils,dash,libc-bin';
  run(['mmdebstrap', '--variant=extract', `--include=${packages}`, 'trixie', root]);

  // Unpacking runs none of the packages' scripts. This is what Wine needs of their work.
  const zlib = readFileSync(join(root, 'usr/x86_64-w64-mingw32/lib/zlib1.dll'));
  // Wine loads a library from its own folder only if this mark follows the DOS header.
  zlib.write('Wine builtin DLL\0', 64);
  writeFileSync(join(root, 'usr/lib/x86_64-linux-gnu/wine/x86_64-windows/zlib1.dll'), zlib);
  mkdirSync(join(root, 'run/user/0'), { recursive: true });
  writeFileSync(join(root, 'etc/passwd'), 'root:x:0:0::/root:/bin/sh\n');
  writeFileSync(join(root, 'etc/hosts'), '127.0.0.1 localhost\n');
  writeFileSync(join(root, 'etc/nsswitch.conf'), 'hosts: files\n');
  run(['chroot', root, 'ldconfig']);
  return root;
}

/** Runs a Windows program in `work`/engine, and throws if it fails. It sees no other folder but the shared one. */
export function wine(work: string, ...command: string[]): void {
  const script = inProject('test/platforms/wine.sh');
  const root = cached('wine-debian-13', unpackWine);
  run(['unshare', '--mount', '--pid', '--kill-child', 'bash', script, root, work, sharedPath(), ...command]);
}
