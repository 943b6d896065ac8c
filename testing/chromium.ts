import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// The headless shell comes first. The full browser also draws a window's toolbars for every context.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** The browser named by GATEHOUSE_CHROMIUM, or one on PATH. Undefined leaves Playwright to use its own. */
export function findChromium() {
  const named = process.env.GATEHOUSE_CHROMIUM;
  if (named && !existsSync(named))
    throw new Error(`GATEHOUSE_CHROMIUM must name a browser, and there is no file ${named}.`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  return named || NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function succeeds(command: string, ...args: string[]) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

export async function ensureChromium() {
  const { chromium } = await import('@playwright/test');
  if (findChromium() || existsSync(chromium.executablePath())) return;
  console.log('Installing Chromium…');
  const fromDebian =
    process.getuid?.() === 0 &&
    succeeds('apt-get', 'update', '-qq') &&
    succeeds('apt-get', 'install', '-y', '-qq', 'chromium-headless-shell');
  if (fromDebian || succeeds(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', 'chromium'))
    return;
  throw new Error(
    'Chromium could not be installed. Install it yourself, and put it on PATH or in GATEHOUSE_CHROMIUM.',
  );
}
