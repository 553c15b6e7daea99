import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sharedFolder } from '../../scripts/project.mjs';

/** A path in the folder of public photographs and reference values, which is not part of the repository. */
export const sharedPath = (...parts: string[]) => join(sharedFolder(), ...parts);

export const hasShared = existsSync(sharedPath('images'));
