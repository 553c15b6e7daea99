import { hasShared, sharedPath } from './shared.ts';

export function setup() {
  if (hasShared) return;
  console.warn(
    `Tests on public photographs are skipped: ${sharedPath('images')} does not exist. ` +
      '`npm run photos` fetches them.',
  );
}
