import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { db } from '@/lib/platform/db/client';
import type { Figure } from './benchmark';
import { checksTarget, newCustomers } from './customers';
import { requireLogged, requireRegulars, withEverythingLoaded } from './live-setup';
import { runRound } from './load';
import { ORDERS_EACH, seedRegulars, withRegulars } from './seed-regulars';
import { type ServedApp, untilWhole, withServedApp } from './served-app';

const STEP = 50_000;
const TARGET_AT = 200_000;
/** Past the point where the counters fill, to show that memory then stops growing. */
const CUSTOMERS = Number(process.env.BENCH_ROWS ?? 500_000);
const ON_RECORD = 10 * CUSTOMERS;

function residentMb(pid: number): number {
  const kilobytes =
    process.platform === 'linux'
      ? /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
      : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' });
  return (Number(kilobytes) * 1024) / 1e6;
}

async function measureRestart(): Promise<Figure[]> {
  const began = performance.now();
  return withServedApp(async (app) => {
    await untilWhole(app);
    const seconds = (performance.now() - began) / 1000;
    return [
      { name: 'from a start to whole counters and histories', value: seconds, unit: 's', atMost: 30 },
      { name: 'resident after that start', value: residentMb(app.pid), unit: 'MB', atMost: 700 },
    ];
  });
}

async function storedBytes(): Promise<number> {
  const [stored] = await db().$queryRaw<{ bytes: number }[]>`
    SELECT (pg_total_relation_size('"Check"') + pg_total_relation_size('"Case"'))::float8 AS bytes`;
  return stored?.bytes ?? 0;
}

async function measure(app: ServedApp): Promise<Figure[]> {
  await untilWhole(app);
  const bytesBefore = await storedBytes();
  const target = checksTarget(app, withRegulars(newCustomers(CUSTOMERS + 1000), ON_RECORD));
  const figures: Figure[] = [{ name: 'resident at start', value: residentMb(app.pid), unit: 'MB' }];
  let done = 0;
  for (; done + STEP <= CUSTOMERS; done += STEP) {
    // The highest reading of the step, since memory rises and falls with garbage collection.
    let peak = 0;
    const sampler = setInterval(() => {
      peak = Math.max(peak, residentMb(app.pid));
    }, 250);
    await runRound(target, 16, STEP).finally(() => clearInterval(sampler));
    const name = `resident, up to ${(done + STEP).toLocaleString('en')} customers`;
    figures.push({ name, value: peak, unit: 'MB', atMost: done + STEP >= TARGET_AT ? 700 : undefined });
  }
  await requireLogged(done);
  return [
    ...figures,
    await requireRegulars(),
    {
      name: 'disk for a check, with indexes and cases',
      value: ((await storedBytes()) - bytesBefore) / done,
      unit: 'bytes',
    },
  ];
}

export function measureMemory(scratch: string): Promise<Figure[]> {
  // On a busy machine, a slow commit should not turn this into a measure of the spool.
  process.env.GATEHOUSE_DATABASE_WAIT_MS = '10000';
  return withEverythingLoaded(scratch, async (_, url) => {
    await seedRegulars(url, ON_RECORD);
    const stored = { name: 'checks stored beforehand', value: ON_RECORD * ORDERS_EACH, unit: '' };
    return [stored, ...(await withServedApp(measure)), ...(await measureRestart())];
  });
}
