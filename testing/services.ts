import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, inject } from 'vitest';
import { withConnection } from '@/lib/db/connection';
import { startServices } from '@/lib/services';

/** A database of its own: migrated, or with `template0`, empty. */
export async function newDatabase(template = 'migrated') {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const url = inject('postgresUrl');
  await withConnection(url, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  return url.replace(/postgres$/, name);
}

/** Runs the real services for one test file, on a fresh database. `env` may be a function, called at start-up. */
export function withServices(env = {}) {
  let folder = '';
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'gatehouse-test-'));
    const own = typeof env === 'function' ? await env() : env;
    Object.assign(process.env, { DATABASE_URL: await newDatabase(), GATEHOUSE_DATA_DIR: folder }, own);
    await startServices();
  });
  afterAll(async () => {
    await (await startServices()).stop();
    rmSync(folder, { recursive: true });
  });
}
