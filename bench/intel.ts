import { cp, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { type Address, addressFromWords } from '@/lib/intel/address';
import { isSpecialUse } from '@/lib/intel/ranges/special-use';
import { createIntel, type Intel } from '@/lib/intel/service';
import { packageFile } from '@/lib/intel/tables/bundled';

export interface IntelMeasures {
  feeds: number;
  /** With a new data folder, and then again with the index that it left. */
  firstLoadMs: number;
  secondLoadMs: number;
  /** The median over batches of 100 scattered public addresses. */
  lookupMicros: { ipv4: number; ipv6: number };
  /** Every table that a look-up reads. */
  indexMegabytes: number;
  refreshMs: number;
  /** The longest event-loop delay while every feed was parsed, indexed and swapped in. */
  longestPauseMs: number;
}

const BATCH = 100;
const ADDRESSES = 100_000;
/** The first 16 bits of the registries' busiest blocks. */
const IPV6_BLOCKS = [0x2001, 0x2401, 0x2409, 0x2600, 0x2601, 0x2607, 0x2804, 0x2a01, 0x2a02];

function scattered(version: 4 | 6): Address[] {
  return Array.from({ length: ADDRESSES }, (_, at) => {
    // Multiplying by 2^32 over the golden ratio spreads a counter evenly.
    const word = Math.imul(at + 1, 0x9e3779b1) >>> 0;
    const block = (IPV6_BLOCKS[at % IPV6_BLOCKS.length] ?? 0) * 0x10000;
    return addressFromWords(version === 4 ? [word] : [block + (word >>> 16), word, 0, 1]);
  }).filter((address) => !isSpecialUse(address));
}

function medianLookupMicros(intel: Intel, addresses: Address[]): number {
  const times: number[] = [];
  for (let at = 0; at + BATCH <= addresses.length; at += BATCH) {
    const batch = addresses.slice(at, at + BATCH);
    const started = performance.now();
    for (const address of batch) intel.lookup(address);
    times.push(((performance.now() - started) * 1000) / BATCH);
  }
  return times.sort((a, b) => a - b)[times.length >> 1] ?? Number.NaN;
}

async function timed(task: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await task();
  return performance.now() - started;
}

/**
 * Loads every feed in a folder, the opt-in ones too. The offline ASN rows stand in for the downloaded ASN table,
 * which is the largest feed.
 */
export async function measureIntel(feedsFolder: string): Promise<IntelMeasures> {
  const scratch = await mkdtemp(join(tmpdir(), 'gatehouse-bench-'));
  try {
    const path = join(scratch, 'folder');
    const config = { feeds: { mode: 'folder', path }, dataDir: join(scratch, 'data') } as const;
    await cp(packageFile('@ip-location-db/asn/asn-ipv4.csv'), join(path, 'origin-asn-ipv4.csv'));
    await cp(packageFile('@ip-location-db/asn/asn-ipv6.csv'), join(path, 'origin-asn-ipv6.csv'));
    for (const file of await readdir(feedsFolder))
      await writeFile(join(path, file), await readFile(join(feedsFolder, file)));

    const first = createIntel(config);
    const firstLoadMs = await timed(first.load);
    const intel = createIntel(config);
    const secondLoadMs = await timed(intel.load);
    for (const { id, optIn } of (await intel.status()).feeds) if (optIn) await intel.setEnabled(id, true);

    // A leading blank line changes each file's digest, so that every table is rebuilt and replaced.
    for (const file of await readdir(path))
      await writeFile(join(path, file), Buffer.concat([Buffer.from('\n'), await readFile(join(path, file))]));
    const delay = monitorEventLoopDelay({ resolution: 1 });
    delay.enable();
    const refreshMs = await timed(intel.refresh);
    await new Promise((resolve) => setTimeout(resolve, 20));
    delay.disable();

    return {
      feeds: (await intel.status()).feeds.filter(({ health }) => health === 'current').length,
      firstLoadMs,
      secondLoadMs,
      lookupMicros: {
        ipv4: medianLookupMicros(intel, scattered(4)),
        ipv6: medianLookupMicros(intel, scattered(6)),
      },
      indexMegabytes: intel.bytes() / 1e6,
      refreshMs,
      longestPauseMs: delay.max / 1e6,
    };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
