import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Locator, type Page } from '@playwright/test';
import type { ActionPolicy } from '@/lib/engine/policy';
import { db } from '@/lib/platform/db/client';
import { reloadChanged } from '@/lib/platform/db/live';
import { freePort } from '@/lib/platform/runtime/free-port';
import { projectRoot } from '@/lib/platform/runtime/root';
import { livePolicy } from '@/lib/scoring/policy/versions';
import { refreshRollups } from '@/lib/tuning/metrics/rollups';
import { startBacktest } from '@/lib/tuning/policy/backtests';
import { refreshCopy, tidyCopy } from '@/lib/tuning/policy/columns/refresh';
import type { Lesson } from '@/lib/tuning/policy/learn/learn';
import { startLearning } from '@/lib/tuning/policy/learn/requests';
import type { BacktestResult } from '@/lib/tuning/policy/replay/backtest';
import { replayState } from '@/lib/tuning/policy/replay/jobs';
import { findChromium } from '@/testing/chromium';
import { openDatabase } from '../cli/database';
import { type Figure, quantile } from './benchmark';
import { seedChecks } from './seed-checks';
import { untilWhole } from './served-app';
import { WIDE_FACTS, withManySignals } from './wide-facts';

const CHECKS = Number(process.env.BENCH_ROWS ?? 1_000_000);
const HOW_MANY = `${CHECKS.toLocaleString('en')} checks`;
const MOVES = 40;
const TIMEOUT_MS = 600_000;
const API_KEY = 'a-key-only-for-this-benchmark';
const ADMIN = { email: 'admin@example.com', password: 'only for this benchmark' };

/** CPU seconds of a process's children that have ended. Linux only, where a tick is 10 ms. */
function childSeconds(pid: string): number {
  const file = `/proc/${pid}/stat`;
  const fields = existsSync(file) ? readFileSync(file, 'utf8').split(') ').at(-1)?.split(' ') : undefined;
  return (Number(fields?.[13]) + Number(fields?.[14])) / 100;
}

/** From the request to the stored result, so it includes starting the child process. */
async function timeBacktest(postmaster: string, under: string): Promise<Figure[]> {
  const policy = structuredClone(livePolicy().policy);
  for (const { thresholds } of Object.values(policy.actions))
    Object.assign(thresholds, { challenge: 30, block: 60 });
  const cpu = (): number[] => [childSeconds('self'), childSeconds(postmaster)];
  const [before, started] = [cpu(), performance.now()];
  const id = await startBacktest({ policy, days: null, simulated: false }, 'benchmark');
  while ((await replayState(id))?.status === 'running') await sleep(100);
  const seconds = (performance.now() - started) / 1000;
  const state = await replayState<BacktestResult>(id);
  if (state?.result?.impact.checks !== CHECKS) throw new Error(`The backtest fell short: ${state?.error}`);
  // Time is credited to a parent only once its child has ended.
  await sleep(3000);
  const [replay = 0, postgres = 0] = cpu().map((after, index) => after - (before[index] ?? 0));
  return [
    { name: `backtest of ${HOW_MANY}`, value: seconds, unit: 's', atMost: 5 },
    { name: 'CPU time of the replay process', value: replay, unit: 's' },
    { name: 'CPU time of Postgres', value: postgres, unit: 's' },
    { name: 'decisions changed', value: state.result.impact.moved, unit: '' },
  ]
    .filter(({ value }) => !Number.isNaN(value))
    .map((figure) => ({ ...figure, name: `${figure.name}, ${under}` }));
}

/** Each move is timed in the page, from the input to the frame after it is drawn. */
function timeMoves(slider: Locator): Promise<number[]> {
  return slider.evaluate(async (handle, moves) => {
    const taken: number[] = [];
    for (let move = 0; move < moves; move++) {
      const began = performance.now();
      if (handle instanceof HTMLInputElement) {
        handle.stepUp();
        handle.dispatchEvent(new Event('input', { bubbles: true }));
      } else handle.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true }));
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      taken.push(performance.now() - began);
    }
    return taken;
  }, MOVES);
}

async function timeStudio(page: Page, under: string): Promise<Figure[]> {
  const started = performance.now();
  await page.goto('/policy?days=all');
  await page.waitForFunction((text) => document.body.textContent?.includes(text), `On ${HOW_MANY}`, {
    polling: 50,
  });
  const opening = (performance.now() - started) / 1000;
  const figures: Figure[] = [
    { name: `opening the studio on ${HOW_MANY}`, value: opening, unit: 's', atMost: 3 },
  ];
  const sliders = {
    threshold: page.getByRole('slider', { name: 'Challenge threshold' }),
    points: page.locator('input[type=range]').first(),
  };
  for (const [name, slider] of Object.entries(sliders)) {
    const times = await timeMoves(slider);
    await page.getByText('The decision changes for').waitFor();
    figures.push(
      { name: `${name} slider, median`, value: quantile(times, 0.5), unit: 'ms', atMost: 100 },
      { name: `${name} slider, 95th percentile`, value: quantile(times, 0.95), unit: 'ms', atMost: 100 },
    );
  }
  const moved = performance.now();
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'), null, { polling: 50 });
  figures.push({
    name: 'exact figures after new points',
    value: (performance.now() - moved) / 1000,
    unit: 's',
  });
  // The next policy starts with no draft.
  await page.evaluate(() => [localStorage, sessionStorage].map((storage) => storage.clear()));
  return figures.map((figure) => ({ ...figure, name: `${figure.name}, ${under}` }));
}

/** Meanwhile a customer signs up ten times a second. */
async function timeLearning(page: Page): Promise<Figure[]> {
  const started = performance.now();
  const id = await startLearning({ action: 'signup', days: null, simulated: false }, 'benchmark');
  const waits: number[] = [];
  while ((await replayState(id))?.status === 'running') {
    const sent = performance.now();
    const data = {
      action: 'signup',
      ip: `73.162.${waits.length % 250}.9`,
      email: `live${waits.length}@example.com`,
    };
    const answer = await page.request.post('/api/v1/checks', {
      data,
      headers: { authorization: `Bearer ${API_KEY}` },
    });
    if (answer.status() !== 201) throw new Error(`A live check was answered ${answer.status()}.`);
    waits.push(performance.now() - sent);
    await sleep(100);
  }
  const seconds = (performance.now() - started) / 1000;
  const state = await replayState<Lesson>(id);
  if (!state?.result?.report) throw new Error(`Learning fell short: ${state?.error}`);
  return [
    { name: `learning from ${HOW_MANY}`, value: seconds, unit: 's', atMost: 60 },
    { name: 'a live check meanwhile, median', value: quantile(waits, 0.5), unit: 'ms' },
    { name: 'a live check meanwhile, 99th percentile', value: quantile(waits, 0.99), unit: 'ms' },
  ];
}

/** With signup's settings alone, every action falls back on them, which puts all the checks under one slider. */
async function publish(signup: ActionPolicy): Promise<void> {
  const document = JSON.parse(JSON.stringify({ format: 1, actions: { signup } }));
  await db().policyVersion.create({
    data: { version: livePolicy().version + 1, document, note: '', author: 'benchmark' },
  });
  await reloadChanged();
  // The server follows within a second.
  await sleep(2000);
}

async function timeCopy(): Promise<Figure[]> {
  const started = performance.now();
  await refreshCopy();
  const seconds = (performance.now() - started) / 1000;
  await tidyCopy();
  const [sizes] = await db().$queryRaw<{ bytes: number; facts: number }[]>`
    SELECT pg_total_relation_size('"FactColumn"')::float8 AS bytes,
      (SELECT count(*)::int FROM jsonb_object_keys((SELECT facts FROM "Check" LIMIT 1))) AS facts`;
  return [
    { name: 'facts of a check', value: sizes?.facts ?? 0, unit: '' },
    { name: `first copy of ${HOW_MANY}`, value: seconds, unit: 's' },
    { name: 'size of the copy, for each check', value: (sizes?.bytes ?? 0) / CHECKS, unit: 'bytes' },
  ];
}

async function inBrowser(work: (page: Page) => Promise<Figure[]>): Promise<Figure[]> {
  const PORT = String(await freePort());
  const baseURL = `http://127.0.0.1:${PORT}`;
  const env = {
    ...process.env,
    PORT,
    GATEHOUSE_API_KEY: API_KEY,
    GATEHOUSE_ADMIN_EMAIL: ADMIN.email,
    GATEHOUSE_ADMIN_PASSWORD: ADMIN.password,
  };
  const browser = await chromium.launch({ executablePath: findChromium() });
  const server = spawn(process.execPath, [join(projectRoot(), 'bin/gatehouse.mjs'), 'start'], {
    env,
    stdio: ['ignore', 'ignore', 2],
  });
  const ended = once(server, 'exit');
  try {
    while (server.exitCode === null && !(await fetch(`${baseURL}/api/ready`).catch(() => null))?.ok)
      await sleep(500);
    await untilWhole({ url: baseURL, apiKey: API_KEY });
    const page = await browser.newPage({ baseURL, viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(TIMEOUT_MS);
    const { csrfToken } = await (await page.request.get('/api/auth/csrf')).json();
    await page.request.post('/api/auth/callback/credentials', {
      form: { csrfToken, ...ADMIN },
      maxRedirects: 0,
    });
    return await work(page);
  } finally {
    await browser.close();
    server.kill();
    await ended;
  }
}

export async function measureTuning(scratch: string): Promise<Figure[]> {
  const { url, release } = await openDatabase();
  try {
    await seedChecks(url, { count: CHECKS, moreFacts: WIDE_FACTS });
    await Promise.all([reloadChanged(), refreshRollups()]);
    const [postmaster = ''] = readFileSync(join(scratch, 'data/postgres/postmaster.pid'), 'utf8').split('\n');
    const figures = [...(await timeCopy()), ...(await timeBacktest(postmaster, 'default policy'))];
    const signup = livePolicy().policy.actions.signup as ActionPolicy;
    await publish(signup);
    return await inBrowser(async (page) => {
      figures.push(...(await timeStudio(page, 'default policy')));
      await publish(withManySignals(signup));
      figures.push(...(await timeStudio(page, '40 more signals')));
      figures.push(...(await timeBacktest(postmaster, '40 more signals')));
      await publish(signup);
      await page.goto('about:blank');
      return [...figures, ...(await timeLearning(page))];
    });
  } finally {
    await db().$disconnect();
    await release();
  }
}
