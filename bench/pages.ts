import { db } from '@/lib/platform/db/client';
import { OperatorError } from '@/lib/platform/runtime/operator-error';
import { seededRandom } from '@/testing/random';
import { type Figure, quantile } from './benchmark';
import { type PageRequest, pageRequests } from './page-requests';
import { drawSubjects, type Subjects } from './page-subjects';
import { seedBacklog, spreadCases } from './seed-backlog';
import { withSeededLog } from './seeded-log';
import { type ServedApp, untilWhole, withServedApp } from './served-app';

const USUAL_ROWS = 1_000_000;
const TARGET_MS = 300;
const ROUNDS = 20;
const NEW_CHECKS = 20;
/** About a day's cases. */
const OPEN_SHARE = 1 / 2000;

/** React marks an error or a redirect with a digest, since the status is already 200 while a page streams. */
const BROKEN = /data-dgst=|\$RX\(|\\"digest\\":\\"[^$]/;

async function post(app: ServedApp, path: string, body: object): Promise<{ id: string }> {
  const response = await fetch(`${app.url}/api/v1${path}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${app.apiKey}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as { id: string };
}

function newCheck(app: ServedApp, number: number): Promise<{ id: string }> {
  const email = `new${Date.now()}@${number % 5 === 0 ? 'mailinator.com' : 'example.com'}`;
  return post(app, '/checks', { action: 'signup', ip: `12.0.${number >> 8}.${number & 255}`, email });
}

/** New checks, a decision and a label on an old check: each leaves an hour of the rollups stale. */
async function changeTheLog(app: ServedApp, { round, checkout }: Subjects): Promise<void> {
  for (let index = 0; index < NEW_CHECKS; index++) await newCheck(app, round * NEW_CHECKS + index);
  const next = await db().case.findFirstOrThrow({
    where: { status: 'open', dueAt: { gt: new Date() } },
    orderBy: { priorityAt: 'asc' },
  });
  await post(app, `/cases/${next.id}/decision`, { decision: round % 3 === 0 ? 'reject' : 'approve' });
  await post(app, `/checks/${checkout.id}/labels`, { label: checkout.label === 'fraud' ? 'legit' : 'fraud' });
}

/** In milliseconds, to the last byte. */
async function timePage({ url, apiKey, cookie }: ServedApp, [path, proof]: PageRequest): Promise<number> {
  // Midnight there is hours from midnight UTC, so no period is a whole block of the rollups.
  const headers = { cookie: `${cookie}; gatehouse-zone=America/New_York`, authorization: `Bearer ${apiKey}` };
  const start = performance.now();
  const response = await fetch(url + path, { headers, redirect: 'manual' });
  const text = await response.text();
  const took = performance.now() - start;
  if (response.status !== 200 || BROKEN.test(text) || !proof.test(text))
    throw new Error(`${path} answered ${response.status}, with an error or without ${proof}.`);
  return took;
}

async function timePages(app: ServedApp, rounds: Subjects[]): Promise<Map<string, number[]>> {
  await spreadCases();
  await untilWhole(app);
  const times = new Map<string, number[]>();
  for (const subjects of rounds) {
    await changeTheLog(app, subjects);
    const requests = Object.entries(pageRequests(subjects));
    // Each round starts elsewhere, so that every page sometimes comes straight after the writes.
    const first = Math.floor((subjects.round * requests.length) / rounds.length);
    for (const [name, request] of [...requests.slice(first), ...requests.slice(0, first)]) {
      const took = await timePage(app, request);
      // The first round loads each page's code.
      if (subjects.round > 0) times.get(name)?.push(took);
      else times.set(name, []);
    }
  }
  return times;
}

export function measurePages(): Promise<Figure[]> {
  const rows = Number(process.env.BENCH_ROWS || USUAL_ROWS);
  if (!Number.isInteger(rows) || rows < 1)
    throw new OperatorError('BENCH_ROWS must be a whole number, such as 10000000.');
  return withSeededLog(rows, async () => {
    // The app makes its admin only while there is none, and a kept log has the last run's.
    await db().user.deleteMany();
    await seedBacklog(Math.ceil(rows * OPEN_SHARE));
    const rounds = await drawSubjects(ROUNDS + 1, seededRandom(await db().check.count()));
    // On a busy machine, a slow answer from Postgres should be timed, and not taken for an outage.
    process.env.GATEHOUSE_DATABASE_WAIT_MS = '10000';
    const times = await withServedApp((app) => timePages(app, rounds));
    const atMost = rows >= 10 * USUAL_ROWS ? 2 * TARGET_MS : TARGET_MS;
    const figures = [...times].map(([name, each]) => ({
      name,
      value: quantile(each, 0.95),
      unit: 'ms',
      atMost,
    }));
    const slowest = Math.max(...figures.map(({ value }) => value));
    return [
      ...figures,
      {
        name: `The slowest of these, at ${rows.toLocaleString('en')} checks`,
        value: slowest,
        unit: 'ms',
        atMost,
      },
    ];
  });
}
