import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../project.mjs';
import { ADDON, nodeGyp } from './node-gyp.mjs';

/**
 * Builds the kernels with another compiler or other flags, from the same binding.gyp, and returns the addon's path.
 * node-gyp builds beside its sources, so each variant has a copy of them.
 * @param {string} name
 * @param {object} variant
 * @param {NodeJS.ProcessEnv} variant.env CXX, CXXFLAGS and the like
 * @param {string} [variant.arch]
 * @param {string} [variant.linkFlags] for another system's linker, in place of all that node-gyp gives Linux's
 */
export function buildVariant(name, { env, arch = process.arch, linkFlags }) {
  const folder = inProject('build', 'variants', name);
  for (const path of ['binding.gyp', 'native-workers/kernels']) {
    rmSync(join(folder, path), { recursive: true, force: true });
    cpSync(inProject(path), join(folder, path), { recursive: true, preserveTimestamps: true });
  }
  const link = linkFlags ? [`cmd_solink_module=$(CXX) -o $@ $(filter %.o %.a,$^) ${linkFlags}`] : [];
  nodeGyp(folder, { args: [`--arch=${arch}`, ...link], env });
  return join(folder, ADDON);
}
