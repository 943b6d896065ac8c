import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { protect } from './protect';
import { sealVerdict } from './verdict';

process.env.GATEHOUSE_SECRET = 's'.repeat(32);
afterEach(() => vi.useRealTimers());

const fields = { email: 'a@example.com' };
const route = { action: 'signup', path: '/x', schema: z.object({ email: z.string() }), describe: () => ({}) };
const serial = (value) => new Headers({ 'x-gatehouse-request': value });
const seal = (action = 'signup') => sealVerdict({ checkId: 'c1' }, action, serial('r1'), fields);

async function call(verdict, { request = 'r1', body = fields } = {}) {
  const handler = vi.fn(async (_fields, { checkId }) => ({ status: 201, body: { id: checkId } }));
  const headers = serial(request);
  if (verdict) headers.set('x-gatehouse-verdict', verdict);
  headers.set('content-type', 'application/json');
  const response = await protect(
    route,
    handler,
  )(new Request('http://localhost/x', { method: 'POST', headers, body: JSON.stringify(body) }));
  return [response.status, handler.mock.calls.length];
}

test('a handler runs on the verdict sealed for its request', async () => {
  expect(await call(seal())).toEqual([201, 1]);
});

test.each([
  ['no verdict', () => call(null)],
  ['a verdict that was altered', () => call(`x${seal().slice(1)}`)],
  ['a real verdict replayed on another request', () => call(seal(), { request: 'r2' })],
  ['a verdict for other fields', () => call(seal(), { body: { email: 'b@example.com' } })],
  ['a verdict for another action', () => call(seal('login'))],
  [
    'an old verdict',
    () => {
      const verdict = seal();
      vi.setSystemTime(Date.now() + 61_000);
      return call(verdict);
    },
  ],
])('a handler refuses %s', async (_name, attempt) => {
  expect(await attempt()).toEqual([403, 0]);
});
