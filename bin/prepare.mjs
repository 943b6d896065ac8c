// Plain JavaScript with no dependencies, because on a fresh clone it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { digest, root, whenChanged } from './stamp.mjs';
import { V8_FLAGS } from './v8-flags.mjs';

const DAY_MS = 86_400_000;

/**
 * Progress goes to standard error, so that a command's own output stays parseable.
 * @param {string} title
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
function step(title, command, args, env = {}) {
  console.error(`${title}…`);
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`${title} failed${error ? `: ${error.message}` : '; the cause is printed above.'}`);
  process.exit(1);
}

async function install() {
  // A package has no lock file: whoever installed it installed its dependencies.
  if (!existsSync(join(root, 'package-lock.json'))) return;
  await whenChanged('node_modules/.gatehouse-stamp', ['package-lock.json'], () => {
    const complete = existsSync(join(root, 'node_modules/.package-lock.json'));
    const args = [
      complete ? 'install' : 'ci',
      '--include=dev',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
    ];
    step('Installing packages', 'npm', args);
  });
}

async function generate() {
  // Where the first release generated it. A checkout that was upgraded still has that copy.
  if (existsSync(join(root, 'lib/db/generated'))) rmSync(join(root, 'lib/db/generated'), { recursive: true });
  await whenChanged('lib/platform/db/generated/.stamp', ['prisma/schema', 'package-lock.json'], () =>
    step(
      'Generating the database client',
      process.execPath,
      [createRequire(import.meta.url).resolve('prisma/build/index.js'), 'generate'],
      {
        // Generating never runs this binary. Naming any file stops Prisma from trying to download it.
        PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      },
    ),
  );
}

/**
 * Bundles an entry point into a folder named after its sources, so concurrent commands never see half a bundle.
 * @param {string} entry
 * @returns {Promise<string>} the file to import
 */
async function bundle(entry) {
  const cache = join(root, '.build');
  const sources = digest(['bin', 'cli', 'lib', 'bench', 'prisma', 'testing', 'package-lock.json']);
  const folder = join(cache, `${entry.replace(/\W/g, '-')}-${sources}`);
  if (!existsSync(folder)) {
    mkdirSync(cache, { recursive: true });
    for (const old of readdirSync(cache).map((name) => join(cache, name))) {
      const changed = statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (changed < Date.now() - DAY_MS) rmSync(old, { recursive: true, force: true });
    }
    const { build, stop } = await import('esbuild');
    const draft = mkdtempSync(join(cache, 'draft-'));
    // One user may install, and another run.
    chmodSync(draft, 0o755);
    await build({
      absWorkingDir: root,
      entryPoints: { main: entry },
      outdir: draft,
      bundle: true,
      splitting: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
    });
    await stop();
    try {
      renameSync(draft, folder);
    } catch (error) {
      rmSync(draft, { recursive: true });
      if (!existsSync(folder)) throw error;
    }
  }
  return join(folder, 'main.js');
}

/**
 * Installs and compiles whatever is missing or stale, then runs a TypeScript entry point in this process.
 * @param {string} entry
 * @returns {Promise<void>}
 */
export async function runEntry(entry) {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Gatehouse needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  process.env.CHECKPOINT_DISABLE = '1';
  process.env.GATEHOUSE_ROOT = root;
  const main = await install()
    .then(generate)
    .then(() => bundle(entry))
    .catch((/** @type {NodeJS.ErrnoException} */ error) => {
      if (error.code !== 'EACCES' && error.code !== 'EROFS') throw error;
      console.error(`Cannot write ${error.path}. Start Gatehouse once as the user who owns ${root}.`);
      process.exit(1);
    });
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  // For lib/platform/runtime/own-command.ts.
  if (entry === 'cli/main.ts')
    Object.assign(globalThis, { gatehouseLaunch: { bundle: main, flags: V8_FLAGS } });
  await import(pathToFileURL(main).href);
}
