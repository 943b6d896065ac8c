import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './root';

/** Node's arguments for a `gatehouse` command. The launcher takes half a second to see that nothing needs building. */
export function ownCommand(...args: string[]): string[] {
  const { bundle, flags } =
    (globalThis as { gatehouseLaunch?: { bundle: string; flags: string[] } }).gatehouseLaunch ?? {};
  if (
    bundle &&
    flags &&
    process.env.NODE_ENV !== 'development' &&
    existsSync(/* turbopackIgnore: true */ bundle)
  )
    return [...flags, bundle, ...args];
  return [join(/* turbopackIgnore: true */ projectRoot(), 'bin', 'gatehouse.mjs'), ...args];
}
