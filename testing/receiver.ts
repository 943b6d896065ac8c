import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

type Reply = (response: ServerResponse) => unknown;

/** A loopback server that keeps what is posted to it. Replace `reply` to change its answer. */
export async function startReceiver(reply: Reply = (response) => response.end('ok')) {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    receiver.posts.push({ at: Date.now(), headers: request.headers, body, json: JSON.parse(body) });
    receiver.reply(response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const receiver = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    posts: [],
    reply,
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
  return receiver;
}
