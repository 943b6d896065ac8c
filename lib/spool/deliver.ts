import { databaseHealth } from '@/lib/db/health';
import { SECOND_MS } from '@/lib/runtime/durations';
import { describeError, log } from '@/lib/runtime/log';
import { within } from '@/lib/runtime/patience';
import { singleton } from '@/lib/runtime/singleton';
import { decodeEntries, type Entry, encodeEntries } from './entry';
import type { SpoolFile } from './files';
import { spool } from './spool';
import { storeEntries } from './store';

/** Small enough that live checks, which share the pool and the event loop, hardly notice. */
const BATCH = 200;

async function entriesOf(file: SpoolFile): Promise<Entry[]> {
  const text = await spool().read(file);
  if (text === null) return [];
  try {
    return decodeEntries(text);
  } catch (error) {
    // The parser's own message would quote the file.
    const cause = error instanceof SyntaxError ? 'the file is damaged' : describeError(error);
    await spool().setAside(text, file.checks, cause);
    await spool().remove(file);
    return [];
  }
}

async function store(entries: Entry[]): Promise<void> {
  for (const [assessment, error] of await storeEntries(entries))
    await spool().setAside(encodeEntries([assessment]), 1, describeError(error));
  spool().diverting = false;
}

/** A file goes only after its commit, so a kill in between repeats a delivery and never loses one. */
async function deliverFiles(): Promise<number> {
  const [taken, entries]: [SpoolFile[], Entry[]] = [[], []];
  for (const file of spool().files.values()) {
    if (entries.length >= BATCH) break;
    taken.push(file);
    entries.push(...(await entriesOf(file)));
  }
  await store(entries);
  await Promise.all(taken.map((file) => spool().remove(file)));
  return entries.length;
}

async function deliverMemory(): Promise<number> {
  const entries = spool().inMemory.slice(0, BATCH);
  await store(entries);
  return spool().inMemory.splice(0, entries.length).length;
}

async function deliverAll(signal?: AbortSignal): Promise<void> {
  await spool().saveMemory();
  if (!databaseHealth().up) return;
  await spool().scan();
  let entries = 0;
  while (!spool().isEmpty && !signal?.aborted)
    entries += await (spool().files.size > 0 ? deliverFiles() : deliverMemory());
  if (spool().isEmpty) Object.assign(spool(), { trouble: null, diverting: false });
  if (entries > 0) log('info', 'Delivered the spool to the database', { entries });
}

/** Empties the spool into the database, if that is up. Callers share a delivery that is under way. */
export function deliverSpool(signal?: AbortSignal): Promise<void> {
  const state = singleton<{ running?: Promise<void> }>('spool-delivery', () => ({}));
  state.running ??= deliverAll(signal).finally(() => {
    state.running = undefined;
  });
  return state.running;
}

/** Call before a read that should see every check that this instance has answered. */
export async function caughtUp(patienceMs: number = 5 * SECOND_MS): Promise<void> {
  if (spool().isEmpty || !databaseHealth().up) return;
  // The first may join a delivery that is just ending. The background task reports a failure.
  const delivered = deliverSpool().then(() => deliverSpool());
  await within(patienceMs, delivered).catch(() => undefined);
}
