import { setTimeout as sleep } from 'node:timers/promises';
import { type Figure, quantile } from './benchmark';
import { withEverythingLoaded } from './live-setup';
import { type ServedApp, withServedApp } from './served-app';

const CHANGES = 20;
const GIVE_UP_MS = 30_000;

interface Answer {
  version: number;
  policy: object;
  policyVersion: number;
  decidedBy: string;
}

async function call({ url, apiKey }: ServedApp, path: string, body?: object): Promise<Answer> {
  const headers = { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json' };
  const response = await fetch(`${url}/api/v1${path}`, {
    method: body ? 'POST' : 'GET',
    headers,
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Answer;
}

async function msUntil(app: ServedApp, email: string, shows: (check: Answer) => boolean): Promise<number> {
  const began = performance.now();
  while (!shows(await call(app, '/checks', { action: 'signup', ip: '73.162.45.118', email, dryRun: true }))) {
    if (performance.now() - began > GIVE_UP_MS) throw new Error('A change never reached the other instance.');
    await sleep(10);
  }
  return performance.now() - began;
}

async function measure(writer: ServedApp, reader: ServedApp): Promise<Figure[]> {
  const [lists, policies]: [number[], number[]] = [[], []];
  for (let change = 0; change < CHANGES; change++) {
    const email = `listed${change}@example.com`;
    await call(writer, '/lists', { list: 'block', kind: 'email', value: email, reason: 'A benchmark' });
    lists.push(await msUntil(reader, email, ({ decidedBy }) => decidedBy === 'list'));

    const { version, policy } = await call(writer, '/policy');
    const edited = JSON.stringify(policy).replace(/"minutes":\d+/, `"minutes":${1000 + change}`);
    await call(writer, '/policy/versions', { policy: JSON.parse(edited), basedOn: version });
    policies.push(await msUntil(reader, email, ({ policyVersion }) => policyVersion > version));
  }
  return [
    {
      name: 'a list entry reaches the other instance, slowest',
      value: quantile(lists, 1),
      unit: 'ms',
      atMost: 1000,
    },
    { name: 'a policy reaches it, slowest', value: quantile(policies, 1), unit: 'ms', atMost: 1000 },
  ];
}

export function measureInstances(scratch: string): Promise<Figure[]> {
  return withEverythingLoaded(scratch, () =>
    withServedApp((writer) => withServedApp((reader) => measure(writer, reader))),
  );
}
