// Reads checks from the copy where it is current, and from the log where it is not, so the result is always exact.
import type pg from 'pg';
import { isCustomFact } from '@/lib/engine/core/custom-fact';
import { databaseUrl, withConnection } from '@/lib/platform/db/connection';
import { BY_INDEX } from '@/lib/review/rollups/cell-sql';
import { type Block, EXTRAS, OWN, ownColumn, type Scope, type Span } from './block';
import { catalogue, changedSpans, type Entry, withGaps } from './catalogue';
import { decodeColumn, joinColumns, valueAt } from './column';
import { BLOCK_CHECKS, type LogQuery, readLog } from './log';
import { type Selection, selected, selectedFrom } from './selection';

export interface Reading {
  selection: Selection;
  /** All of them when absent. */
  facts?: readonly string[];
  extras?: readonly (typeof EXTRAS)[number][];
  /** The most checks in a block that is read from the log. */
  size?: number;
}

type From = (scope: Scope) => number;

function selectedRows(block: Block, from: From, stale: Span[]): Uint32Array {
  const [scope, at] = [ownColumn(block, 'scope'), ownColumn(block, 'at')];
  const starts = (scope.others as Scope[]).map(from);
  const rows = new Uint32Array(block.size);
  let [count, next] = [0, stale.length - 1];
  for (let row = 0; row < block.size; row++) {
    const time = at.numbers[(at.codes[row] as number) - 1] as number;
    while (next >= 0 && (stale[next] as Span).since > time) next--;
    if (next >= 0 && time < (stale[next] as Span).until) continue;
    if (time >= (starts[(scope.codes[row] as number) - 1] as number)) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** Checks of one millisecond are all stale or all current, so their times alone put the two blocks in order. */
function merged(copied: Block, fresh: Block): Block {
  const names = [...new Set([...copied.columns.keys(), ...fresh.columns.keys()])];
  const columns = new Map(
    names.map((name) => [
      name,
      joinColumns([copied.columns.get(name), copied.size], [fresh.columns.get(name), fresh.size]),
    ]),
  );
  const timeOf = (row: number): number => valueAt(columns.get(OWN.at), row) as number;
  const rows = new Uint32Array(copied.rows.length + fresh.size);
  let [count, added] = [0, copied.size];
  const size = copied.size + fresh.size;
  for (const row of copied.rows) {
    while (added < size && timeOf(added) > timeOf(row)) rows[count++] = added++;
    rows[count++] = row;
  }
  while (added < size) rows[count++] = added++;
  return { size, columns, rows };
}

/** @returns null if the copy lacks a column that its checks may have */
async function readCopied(
  client: pg.Client,
  entry: Entry,
  own: string[],
  from: From,
  log: Omit<LogQuery, 'spans'>,
): Promise<Block | null> {
  const { rows } = await client.query<{ name: string; data: Buffer }>(
    `SELECT name, data FROM "FactColumn" WHERE "blockId" = $1 AND (name = ANY ($2) ${log.facts ? '' : `OR name !~ '^[$]'`})`,
    [entry.id, [...own, ...(log.facts ?? [])]],
  );
  const columns = new Map(rows.map(({ name, data }) => [name, decodeColumn(data, entry.size)]));
  if (entry.partial && log.facts?.some((name) => isCustomFact(name) && !columns.has(name))) return null;
  const spans = entry.changed > 0 ? await changedSpans(client, entry.id) : [];
  let block: Block = { size: entry.size, columns, rows: new Uint32Array() };
  block.rows = selectedRows(block, from, spans);
  if (spans.length > 0)
    for await (const fresh of readLog(client, { ...log, spans, size: Number.POSITIVE_INFINITY }))
      block = merged(block, fresh);
  return block;
}

async function* blocksOf(
  client: pg.Client,
  { selection, facts, extras = [], size = BLOCK_CHECKS }: Reading,
): AsyncGenerator<Block> {
  const { rows } = await client.query<{ before: Date }>(`SELECT before FROM "Removal" WHERE kind = 'checks'`);
  const from: From = (scope) =>
    selectedFrom(selection, scope, rows[0]?.before.getTime() ?? Number.NEGATIVE_INFINITY);
  const unwanted: string[] = EXTRAS.filter((name) => !extras.includes(name)).map((name) => OWN[name]);
  const own = Object.values(OWN).filter((name) => !unwanted.includes(name));
  const log = { where: selected(selection), facts: facts && [...new Set(facts)], size };
  const start = selection.from ? Date.parse(selection.from) : Number.NEGATIVE_INFINITY;

  for (const part of withGaps(await catalogue(client))) {
    if (part.until <= start) return;
    const entry = 'id' in part && part.changed <= BLOCK_CHECKS ? part : null;
    if (entry?.changed === 0 && entry.scopes.every((scope) => from(scope) >= entry.until)) continue;
    const block = entry && (await readCopied(client, entry, own, from, log));
    if (!block) yield* readLog(client, { ...log, spans: [part] });
    else if (block.rows.length > 0) yield block;
  }
}

export const STOP = Symbol('stop');

/** Reads checks, newest first, until `onBlock` returns `STOP`. @returns whether it read them all */
export type Read = (reading: Reading, onBlock: (block: Block) => unknown) => Promise<boolean>;

/** Every read of this work sees the checks as of one moment, on a connection of its own. */
export function withSnapshot<Result>(work: (read: Read) => Promise<Result>): Promise<Result> {
  return withConnection(databaseUrl(), async (client) => {
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${BY_INDEX.sql}`);
    return work(async (reading, onBlock) => {
      const blocks = blocksOf(client, reading);
      for (let next = blocks.next(); ; ) {
        const { value, done } = await next;
        if (done) return true;
        // Postgres fetches the next block while this one is scored. It is never awaited if this one throws.
        next = blocks.next();
        next.catch(() => undefined);
        if ((await onBlock(value)) === STOP) return next.then(() => false);
      }
    });
  });
}

export const readBlocks: Read = (reading, onBlock) => withSnapshot((read) => read(reading, onBlock));
