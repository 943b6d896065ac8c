import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '@/lib/platform/runtime/free-port';
import { projectRoot } from '@/lib/platform/runtime/root';
import { randomToken } from '@/lib/platform/runtime/signing';
import { profileFlags } from './benchmark';

export interface ServedApp {
  url: string;
  apiKey: string;
  pid: number;
  /** An admin's session, as a Cookie header. */
  cookie: string;
}

function cookiesOf({ headers }: Response): string {
  return headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');
}

async function signIn(url: string, admin: { email: string; password: string }): Promise<string> {
  const csrf = await fetch(`${url}/api/auth/csrf`);
  const { csrfToken } = (await csrf.json()) as { csrfToken: string };
  const request = {
    method: 'POST',
    body: new URLSearchParams({ csrfToken, ...admin }),
    headers: { cookie: cookiesOf(csrf) },
  };
  return cookiesOf(await fetch(`${url}/api/auth/callback/credentials`, { ...request, redirect: 'manual' }));
}

/** Waits while a first start replays the log into the counters. It asks with dry runs, which are not logged. */
export async function untilWhole({ url, apiKey }: Pick<ServedApp, 'url' | 'apiKey'>): Promise<void> {
  const request = {
    method: 'POST',
    headers: { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json' },
    body: JSON.stringify({ action: 'signup', ip: '10.0.0.1', email: 'first@example.com', dryRun: true }),
  };
  for (let tries = 0; tries < 6000; tries++) {
    const answer = (await (await fetch(`${url}/api/v1/checks`, request)).json()) as { unavailable: string[] };
    if (answer.unavailable.length === 0) return;
    await sleep(100);
  }
  throw new Error('The counters were not whole after ten minutes.');
}

/** Serves the production build on loopback, from this process's database, while the work runs. */
export async function withServedApp<T>(work: (app: ServedApp) => Promise<T>): Promise<T> {
  const [port, apiKey] = [await freePort(), randomToken()];
  const admin = { email: 'admin@example.com', password: randomToken() };
  const env = {
    ...process.env,
    PORT: String(port),
    HOST: '127.0.0.1',
    GATEHOUSE_API_KEY: apiKey,
    GATEHOUSE_ADMIN_EMAIL: admin.email,
    GATEHOUSE_ADMIN_PASSWORD: admin.password,
  };
  const child = spawn(process.execPath, [...profileFlags(), 'bin/gatehouse.mjs', 'start'], {
    cwd: projectRoot(),
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  try {
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => String(chunk).includes('is ready') && resolve(undefined));
      closed.then(() => reject(new Error('Gatehouse did not start.')), reject);
    });
    const url = `http://127.0.0.1:${port}`;
    return await work({ url, apiKey, pid: child.pid ?? 0, cookie: await signIn(url, admin) });
  } finally {
    child.kill('SIGTERM');
    await closed;
  }
}
