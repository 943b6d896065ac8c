import { openDatabase } from '@/cli/database';
import { db } from '@/lib/db/client';
import { refreshRollups } from '@/lib/metrics/rollups';
import { type Figure, quantile } from './benchmark';
import { seedChecks } from './seed-checks';
import { type ServedApp, withServedApp } from './served-app';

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

/** The median time to the last byte. */
async function timePages({ url, apiKey, cookie }: ServedApp): Promise<Figure[]> {
  // Midnight there is hours from midnight UTC, so part of a day comes from the log at both ends.
  const headers = { cookie: `${cookie}; gatehouse-zone=America/New_York`, authorization: `Bearer ${apiKey}` };
  const figures: Figure[] = [];
  for (const path of PATHS) {
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now();
      const response = await fetch(url + path, { headers, redirect: 'manual' });
      const text = await response.text();
      times.push(performance.now() - start);
      // A page that fails while it streams still has the status 200.
      if (response.status !== 200 || !/<h1|"checks":/.test(text)) throw new Error(`${path} did not render.`);
    }
    figures.push({ name: path, value: quantile(times, 0.5), unit: 'ms', atMost: TARGET_MS });
  }
  return figures;
}

export async function measureMetrics(): Promise<Figure[]> {
  const { url, release } = await openDatabase();
  try {
    await seedChecks(url, { count: CHECKS });
    const start = performance.now();
    await refreshRollups();
    const rebuilt = { name: 'Building every rollup', value: (performance.now() - start) / 1000, unit: 's' };
    await db().$executeRaw`ANALYZE "Rollup", "StaleHour"`;
    return [rebuilt, ...(await withServedApp(timePages))];
  } finally {
    await db().$disconnect();
    await release();
  }
}
