/** Disks that misbehave, made by putting other functions into `node:fs/promises` until the test ends. */
import { promises, readdirSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, sep } from 'node:path';
import { onTestFinished } from 'vitest';

const PATH_CALLS = 'access link lstat mkdir open readdir readFile readlink rename rm stat utimes writeFile';

export const fault = (code: string) =>
  Object.assign(new Error(`${code}: injected`), { code, syscall: 'test' });

/** Each patch gets the function that it replaces, and then the arguments. Returns how to undo them sooner. */
export function patchDisk(patches): () => void {
  const before = Object.fromEntries(Object.keys(patches).map((call) => [call, promises[call]]));
  for (const call in patches) promises[call] = async (...args) => patches[call](before[call], ...args);
  syncBuiltinESMExports();
  let isUndone = false;
  const undo = () => {
    if (!isUndone) Object.assign(promises, before);
    isUndone = true;
    syncBuiltinESMExports();
  };
  onTestFinished(undo);
  return undo;
}

const forEachCall = (calls: string, patch) =>
  Object.fromEntries(calls.split(' ').map((call) => [call, (real, ...args) => patch(call, real, args)]));

const failing = (code: string) => () => Promise.reject(fault(code));

/** Some Windows RAM disks give no real paths. */
export const ramDisk = () => patchDisk({ realpath: failing('EISDIR') });

/** As exFAT: letter case is ignored but kept by `realpath`, inode numbers change, and there are no hard links. */
export function memoryCard(root: string) {
  const spelt = (path) => {
    if (typeof path !== 'string' || !path.startsWith(root + sep)) return path;
    const find = (folder, part) => {
      try {
        return readdirSync(folder).find((name) => name.toLowerCase() === part.toLowerCase()) ?? part;
      } catch {
        return part;
      }
    };
    return path
      .slice(root.length + 1)
      .split(sep)
      .reduce((folder, part) => join(folder, find(folder, part)), root);
  };
  let inode = 1;
  return patchDisk({
    ...forEachCall(PATH_CALLS, async (call, real, [path, next, ...rest]) => {
      const answer = await real(spelt(path), call === 'rename' ? spelt(next) : next, ...rest);
      if (answer?.ino !== undefined) answer.ino = typeof answer.ino === 'bigint' ? BigInt(++inode) : ++inode;
      return answer;
    }),
    realpath: async (real, path) => (await real(spelt(path)), path),
    link: failing('EPERM'),
  });
}

/** Makes the calls for which `codeFor` gives a code fail with it. */
export const flakyDisk = (codeFor: (call: string, path: unknown) => string | undefined) =>
  patchDisk(
    forEachCall(`${PATH_CALLS} realpath`, (call, real, args) => {
      const code = codeFor(call, args[0]);
      return code ? Promise.reject(fault(code)) : real(...args);
    }),
  );
