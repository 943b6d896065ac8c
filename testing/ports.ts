import { once } from 'node:events';
import { createServer } from 'node:net';

// Below the ports that a system hands to outgoing connections and to `listen(0)`.
const [FIRST, LAST] = [20_000, 30_000];

async function hold(port: number) {
  const server = createServer().unref();
  return once(server.listen(port, '127.0.0.1'), 'listening').then(
    () => server,
    () => null,
  );
}

/**
 * A port that stays free until the test uses it, and between restarts. This process holds the next port up until it
 * ends, which tells other test processes to keep off.
 */
export async function reservePort(): Promise<number> {
  for (let port = FIRST; port < LAST; port += 2) {
    const probe = (await hold(port + 1)) && (await hold(port));
    if (!probe) continue;
    await once(probe.close(), 'close');
    return port;
  }
  throw new Error(`No port from ${FIRST} to ${LAST} is free.`);
}
