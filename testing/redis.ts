import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { Redis } from 'ioredis';
import { reservePort } from './ports';

const findRedis = () =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'redis-server'))
    .find(existsSync);

/** Tests that need Redis are skipped on a machine without it. Under CI they run, and fail. */
export const NO_REDIS = !findRedis() && !process.env.CI;

/** It installs nothing, because Debian's package also starts a server for good. */
export function checkForRedis() {
  if (findRedis()) return;
  const advice =
    'There is no redis-server on PATH. Install it (apt install redis-server, brew install redis)';
  if (!NO_REDIS) throw new Error(`${advice}.`);
  console.log(`\n${advice} to run the tests that need it. They are skipped.`);
}

/** A real redis-server on loopback. It keeps nothing across a restart, unless it is told to `SAVE`. */
export async function startRedis() {
  const [port, folder] = [await reservePort(), mkdtempSync(join(tmpdir(), 'gatehouse-redis-'))];
  const url = `redis://127.0.0.1:${port}`;
  let [server, exited] = [undefined, undefined];
  const killAtExit = () => server.kill('SIGKILL');

  const redis = {
    url,
    async start() {
      const options = ['--bind', '127.0.0.1', '--port', String(port), '--dir', folder, '--save', ''];
      server = spawn('redis-server', options, { stdio: ['ignore', 'pipe', 'inherit'] });
      exited = once(server, 'close');
      process.once('exit', killAtExit);
      let output = '';
      await new Promise((resolve, reject) => {
        server.stdout.on('data', (chunk) => {
          output += chunk;
          if (output.includes('Ready to accept connections')) resolve(undefined);
        });
        exited.then(() => reject(new Error(`redis-server did not start:\n${output}`)), reject);
      });
    },
    async kill() {
      process.off('exit', killAtExit);
      server.kill('SIGKILL');
      await exited;
    },
    /** It keeps its connections, and answers nothing. */
    freeze: () => server.kill('SIGSTOP'),
    thaw: () => server.kill('SIGCONT'),
    /** Runs work on a connection of its own. */
    async with(work) {
      const client = new Redis(url);
      try {
        return await work(client);
      } finally {
        client.disconnect();
      }
    },
    /** Every key, with its contents and its remaining life. */
    dump: () =>
      redis.with(async (client) => {
        const read = { string: ['get'], hash: ['hgetall'], zset: ['zrange', 0, -1] };
        const entry = async (key) => {
          const [command, ...args] = read[await client.type(key)] ?? ['get'];
          return { key, value: await client[command](key, ...args), lifeMs: await client.pttl(key) };
        };
        return Promise.all((await client.keys('*')).map(entry));
      }),
    async stop() {
      await redis.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await redis.start();
  return redis;
}
