import { spawnSync } from 'node:child_process';

/** Runs `gatehouse` to its end. */
export function runCommand(args: string[], env = process.env, input = '') {
  const options = { env, input, encoding: 'utf8', timeout: 60_000 } as const;
  return spawnSync(process.execPath, ['bin/gatehouse.mjs', ...args], options);
}
