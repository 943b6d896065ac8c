// Next.js does not build an app that lives inside node_modules, so an installed Gatehouse runs from a copy beside it.
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { digest, root } from './stamp.mjs';

/** @returns {string | null} the project that Gatehouse is installed in, or null in a checkout */
export function hostProject() {
  const at = root.indexOf(`${sep}node_modules${sep}`);
  return at === -1 ? null : root.slice(0, at);
}

/**
 * Copies the package's source to `.gatehouse` in the host project, once for each version. From there, imports still
 * resolve to the host's node_modules. It holds no data, so it can be deleted whenever Gatehouse is not running.
 * @param {string} host
 * @returns {string} the copy
 */
export function stage(host) {
  const entries = readdirSync(root).filter((name) => name !== 'node_modules');
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const parent = join(host, '.gatehouse');
  const copy = join(parent, `${version}-${digest(entries)}`);
  if (existsSync(copy)) return copy;

  try {
    mkdirSync(parent, { recursive: true });
    writeFileSync(join(parent, '.gitignore'), '*\n');
    const draft = mkdtempSync(join(parent, 'draft-'));
    // One user may install, and another run.
    chmodSync(draft, 0o755);
    for (const name of entries) cpSync(join(root, name), join(draft, name), { recursive: true });
    // npm puts a dependency here when the host has another version of it.
    if (existsSync(join(root, 'node_modules')))
      symlinkSync(join(root, 'node_modules'), join(draft, 'node_modules'), 'junction');
    try {
      renameSync(draft, copy);
    } catch (error) {
      // Another process made it first.
      rmSync(draft, { recursive: true });
      if (!existsSync(copy)) throw error;
    }
  } catch (error) {
    console.error(
      `Cannot write ${parent} (${error instanceof Error ? error.message : error}). Install Gatehouse in a folder that you own, without --global.`,
    );
    process.exit(1);
  }
  return copy;
}
