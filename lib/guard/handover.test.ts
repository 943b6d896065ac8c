import { channel } from 'node:diagnostics_channel';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { stampRequests } from '@/lib/http/stamp';
import { handOver } from './handover';
import { protect } from './protect';

process.env.GATEHOUSE_SECRET = 's'.repeat(32);

const route = { action: 'signup', path: '/x', schema: z.object({ email: z.string() }), describe: () => ({}) };
const scored = {
  action: 'signup',
  fields: { email: 'scored@example.com' },
  outcome: Promise.resolve({ verdict: { checkId: 'c1' } }),
};

/** A request's headers as the server leaves them, whatever the visitor sent. */
function arriving(sent = {}) {
  const request = { headers: { ...sent }, socket: { remoteAddress: '127.0.0.1' }, method: 'POST', url: '/x' };
  channel('http.server.request.start').publish({ request, response: { setHeader: () => undefined } });
  return new Headers({ ...request.headers, 'content-type': 'application/json' });
}

async function call(headers) {
  const handler = protect(route, async ({ email }) => ({ status: 201, body: { id: email } }));
  const body = JSON.stringify({ email: 'other@example.com' });
  const response = await handler(new Request('http://localhost/x', { method: 'POST', headers, body }));
  return (await response.json()).id ?? response.status;
}

test('a verdict is handed over only where requests are stamped, once, to its own request and action', async () => {
  expect(handOver(new Headers({ 'x-gatehouse-request': 'r1', 'x-gatehouse-peer': '::1' }), scored)).toBe(
    false,
  );

  stampRequests();
  const [own, login] = [arriving(), arriving()];
  expect([handOver(own, scored), handOver(login, { ...scored, action: 'login' })]).toEqual([true, true]);
  expect(await call(arriving(Object.fromEntries(own)))).toBe(403);
  expect(await call(login)).toBe(403);
  expect(await call(own)).toBe('scored@example.com');
  expect(await call(own)).toBe(403);

  // A commit that fails can still turn the request away.
  const late = arriving();
  const refusal = new Promise((resolve) => setImmediate(resolve, { answer: { status: 503, body: {} } }));
  handOver(late, { ...scored, outcome: refusal });
  expect(await call(late)).toBe(503);
});
