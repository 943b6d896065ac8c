import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { afterEach, expect, test, vi } from 'vitest';
import { cutOffSlowBodies } from './slow-requests';

afterEach(() => vi.useRealTimers());

test('a body that stalls is cut off after 30 seconds, and an upload or a slow answer is not', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const server = createServer();
  cutOffSlowBodies(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const begin = async (path, body) => {
    const client = connect(server.address().port, '127.0.0.1');
    client.write(`POST ${path} HTTP/1.1\r\nHost: x\r\nContent-Length: 4\r\n\r\n${body}`);
    const [request, response] = await once(server, 'request');
    if (body.length === 4) await once(request.resume(), 'end');
    return { client, response, socket: request.socket };
  };
  const stalled = await begin('/api/signup', '{');
  const upload = await begin('/api/dashboard/imports', 'a');
  const refusedUpload = await begin('/api/dashboard/imports', 'a');
  refusedUpload.response.writeHead(401).end();
  const waiting = await begin('/api/signup', 'null');
  const cut = () => [stalled, upload, refusedUpload, waiting].map(({ socket }) => socket.destroyed);

  vi.advanceTimersByTime(30_000);
  expect(cut()).toEqual([false, false, false, false]);
  vi.advanceTimersByTime(5000);
  expect(cut()).toEqual([true, false, true, false]);
  expect(Buffer.concat(await stalled.client.toArray()).toString()).toMatch(/^HTTP\/1.1 408/);
  server.close().closeAllConnections();
});
