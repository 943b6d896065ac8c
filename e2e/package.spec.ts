// Run by `npm run test:package`. Each test installs from the npm registry and builds, which takes minutes.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { API_KEY, gatehouse } from '@/testing/app';
import { cleanEnv } from '@/testing/clean-env';
import { disposableEmail, hostingAddress, newEmail } from '@/testing/customers';
import { codeBlocks } from '@/testing/manual';
import { reservePort } from '@/testing/ports';
import { expect, test } from './support/fixtures';
import { checksOf, post, signup } from './support/shop';

test.describe.configure({ mode: 'parallel', timeout: 900_000 });

function run(cwd, [command, ...args], env = {}) {
  return execFileSync(command, args, {
    cwd,
    env: { ...cleanEnv(), ...env },
    encoding: 'utf8',
    timeout: 600_000,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

let folder = '';
test.beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'gatehouse-host-'));
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
});
test.afterEach(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

async function installAndStart(source, launch) {
  run(folder, ['npm', 'install', '--prefer-offline', '--no-audit', '--loglevel=error', source]);
  const app = await launch({}, { command: ['npx', '--no', 'gatehouse'], cwd: folder });
  const email = disposableEmail();
  expect((await signup(app, email)).status).toBe(202);
  expect(await checksOf(app, { email })).toMatchObject([{ score: 40, network: { asn: 7922 } }]);
  expect(await (await fetch(`${app.url}/sign-in`)).text()).toContain('stylesheet');
  expect(existsSync(join(folder, '.data/postgres/PG_VERSION'))).toBe(true);
  expect(
    readdirSync(join(folder, 'node_modules/gatehouse')).filter((name) => /^\.(data|next|build)/.test(name)),
  ).toEqual([]);

  const lookup = gatehouse(['lookup', '159.89.10.20'], {}, ['npx', '--no', 'gatehouse'], folder);
  await lookup.finished;
  expect(JSON.parse(lookup.stdout).class).toBe('hosting');
  return app;
}

test('from a git URL, it serves the product and exports a typed client', async ({ launch }) => {
  const app = await installAndStart(`git+${pathToFileURL(process.cwd())}`, launch);
  const script = `import { createClient } from 'gatehouse/client';
    const { decision } = await createClient({ url: '${app.url}', key: '${API_KEY}', timeoutMs: 20000 }).check({ action: 'signup', ip: '159.89.10.20' });
    // @ts-expect-error
    console.log(decision === 'maybe' || decision);`;
  writeFileSync(join(folder, 'use.ts'), script);
  run(folder, ['npx', '--no', '--', 'tsc', 'use.ts', '--strict', '--module', 'nodenext']);
  expect(run(folder, [process.execPath, 'use.js']).trim()).toBe('challenge');
  await app.stop();
});

test('from a tarball, it serves the product and protects the manual’s Next.js app', async ({ launch }) => {
  const tarball = run('.', ['npm', 'pack', '--loglevel=error', '--pack-destination', folder])
    .trim()
    .split('\n')
    .at(-1);
  const app = await installAndStart(`./${tarball}`, launch);

  for (const code of codeBlocks('integrating.md', 'js')) {
    const name = /^\/\/ (\S+\.js)\n/.exec(code)?.[1];
    if (!name) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
    // The same handler where the middleware does not run.
    if (name.endsWith('route.js')) {
      mkdirSync(join(folder, 'app/api/unguarded'));
      writeFileSync(join(folder, 'app/api/unguarded/route.js'), code);
    }
  }
  const env = { GATEHOUSE_URL: app.url, GATEHOUSE_API_KEY: API_KEY, PORT: String(await reservePort()) };
  const next = [process.execPath, 'node_modules/next/dist/bin/next'];
  run(folder, [...next, 'build'], env);
  const server = spawn(next[0], [next[1], 'start', '-H', '127.0.0.1'], {
    cwd: folder,
    env: { ...cleanEnv(), ...env },
    stdio: 'inherit',
  });
  try {
    const visit = (email, options, path = '/api/signup') => post({ env }, path, { email }, options);
    await expect(async () => {
      const email = newEmail();
      expect((await visit(email)).status).toBe(201);
      expect(await checksOf(app, { email })).toHaveLength(1);
    }).toPass();
    expect(await visit(disposableEmail(), { headers: { 'content-type': 'text/plain' } })).toMatchObject({
      status: 202,
      body: { verifyUrl: expect.stringContaining(app.url) },
    });
    expect(await visit(disposableEmail(), { ip: `73.162.45.118, ${hostingAddress()}` })).toMatchObject({
      status: 403,
      body: { reference: expect.any(String) },
    });
    expect(
      (await visit(newEmail(), { headers: { 'x-gatehouse-verdict': 'allow' } }, '/api/unguarded')).status,
    ).toBe(403);
    await app.stop();
    expect((await visit(disposableEmail())).status).toBe(201);
  } finally {
    server.kill();
  }
});
