import { openDatabase } from '@/cli/database';
import { db } from '@/lib/db/client';
import { refreshRollups } from '@/lib/metrics/rollups';
import { ADMIN, API_KEY, startApp } from '@/testing/app';
import { type Figure, quantile } from './benchmark';
import { seedChecks } from './seed-checks';

const CHECKS = 1_000_000;
const RUNS = 7;
const TARGET_MS = 300;

const PATHS = [
  '/api/v1/metrics',
  '/?days=90',
  '/metrics?days=90',
  '/metrics/money?days=90',
  '/metrics/signals?days=90',
  '/metrics/breakdowns?days=90&by=country',
  '/metrics/breakdowns?days=90&by=asn',
  '/metrics/queue?days=90',
  '/checks?truth=good&flagged=true&counted=true',
  '/checks?signal=tor&truth=fraud',
];

/** @returns the session's Cookie header */
async function signIn(origin: string): Promise<string> {
  const cookiesOf = ({ headers }: Response): string =>
    headers
      .getSetCookie()
      .map((cookie) => cookie.split(';')[0])
      .join('; ');
  const csrf = await fetch(`${origin}/api/auth/csrf`);
  const { csrfToken } = (await csrf.json()) as { csrfToken: string };
  const body = new URLSearchParams({ csrfToken, ...ADMIN });
  const headers = { cookie: cookiesOf(csrf) };
  return cookiesOf(await fetch(`${origin}/api/auth/callback/credentials`, { method: 'POST', body, headers, redirect: 'manual' }));
}

/** The median time to the last byte, from the production build. */
export async function timePages(databaseUrl: string): Promise<Figure[]> {
  const app = await startApp({ DATABASE_URL: databaseUrl });
  try {
    // Midnight there is hours from midnight UTC, so part of a day comes from the log at both ends.
    const cookie = `${await signIn(app.url)}; gatehouse-zone=America/New_York`;
    const headers = { cookie, authorization: `Bearer ${API_KEY}` };
    const figures: Figure[] = [];
    for (const path of PATHS) {
      const times: number[] = [];
      for (let run = 0; run < RUNS; run++) {
        const start = performance.now();
        const response = await fetch(app.url + path, { headers, redirect: 'manual' });
        const text = await response.text();
        times.push(performance.now() - start);
        // A page that fails while it streams still has the status 200.
        if (response.status !== 200 || !/<h1|"checks":/.test(text)) throw new Error(`${path} did not render.`);
      }
      figures.push({ name: path, value: quantile(times, 0.5), unit: 'ms', atMost: TARGET_MS });
    }
    return figures;
  } finally {
    await app.stop();
  }
}

export async function measureMetrics(): Promise<Figure[]> {
  const { url, release } = await openDatabase();
  try {
    await seedChecks(url, { count: CHECKS });
    const start = performance.now();
    await refreshRollups();
    const rebuilt = { name: 'Building every rollup', value: (performance.now() - start) / 1000, unit: 's' };
    await db().$executeRaw`ANALYZE "Rollup", "StaleHour"`;
    return [rebuilt, ...(await timePages(url))];
  } finally {
    await db().$disconnect();
    await release();
  }
}
