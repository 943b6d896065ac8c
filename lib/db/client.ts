import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { describeError, log } from '@/lib/runtime/log';
import { OperatorError } from '@/lib/runtime/operator-error';
import { singleton } from '@/lib/runtime/singleton';
import { CONNECT_TIMEOUT_MS, prepareSession, schemaOf } from './connection';
import { type Prisma, PrismaClient } from './generated/client';

export const POOL_SIZE = 10;

export type Transaction = Prisma.TransactionClient;

function connect(): PrismaClient {
  // Read here rather than from the parsed settings: for the embedded database, the launcher sets it later.
  const url = process.env.DATABASE_URL;
  if (!url)
    throw new OperatorError('DATABASE_URL is not set. Run "npm start", which starts an embedded database.');
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'gatehouse',
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    onConnect: (client) => prepareSession(client, url),
  });
  const adapter = new PrismaPg(pool, {
    schema: schemaOf(url),
    disposeExternalPool: true,
    onPoolError: (error) => log('warn', 'An idle database connection broke', { cause: describeError(error) }),
  });
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 10_000, timeout: 20_000 } });
}

/** The process's one client, and so its one pool. */
export function db(): PrismaClient {
  return singleton('db', connect);
}
