import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Grouped } from '@/lib/runtime/grouped';
import { describeError, log } from '@/lib/runtime/log';
import { settings } from '@/lib/runtime/settings';
import { singleton } from '@/lib/runtime/singleton';
import { type Entry, encodeEntries, isAssessment } from './entry';
import { listFiles, newFile, type SpoolFile, writeFile } from './files';

/** How many entries wait in memory when the disk will not take them. About 40 MB. */
export const MOST_IN_MEMORY = 10_000;

function describeDiskError(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOSPC' || code === 'EDQUOT') return 'The disk that holds the spool is full.';
  return `The spool cannot be written: ${describeError(error)}.`;
}

/** Where checks wait while the database is away: on disk up to a limit, then in memory up to another. */
export class Spool {
  /** By name, oldest first. */
  readonly files = new Map<string, SpoolFile>();
  readonly inMemory: Entry[] = [];
  bytes = 0;
  /** Checks that found no room anywhere, since this process started. */
  lost = 0;
  /** Checks that were set aside because they could not be read or stored. */
  refused = 0;
  /** Why the last write failed. */
  trouble: string | null = null;
  /** Set by a commit that failed, and cleared by a delivery that worked. In between, no check waits for the database. */
  diverting = false;
  private readonly writes = new Grouped((entries: Entry[]) => this.write(entries));

  constructor(
    readonly folder: string,
    readonly limitBytes: number,
  ) {}

  get isEmpty(): boolean {
    return this.files.size === 0 && this.inMemory.length === 0;
  }

  /** @returns whether the entry is safe on disk */
  add(entry: Entry): Promise<boolean> {
    return this.writes.add(entry);
  }

  /** @returns whether there was room in memory */
  hold(entry: Entry): boolean {
    if (this.inMemory.length < MOST_IN_MEMORY) return this.inMemory.push(entry) > 0;
    if (isAssessment(entry) && this.lost++ % 1000 === 0)
      log('error', 'Checks are being answered and not logged', { lost: this.lost });
    return false;
  }

  /** Takes in files that were left by an earlier process, or by another that shares the folder. */
  async scan(): Promise<void> {
    for (const file of await listFiles(this.folder)) this.track(file);
  }

  /** Null if another process has delivered it. */
  read({ name }: SpoolFile): Promise<string | null> {
    return readFile(join(this.folder, name), 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return null;
      throw error;
    });
  }

  async remove({ name, bytes }: SpoolFile): Promise<void> {
    await rm(join(this.folder, name), { force: true });
    if (this.files.delete(name)) this.bytes -= bytes;
  }

  /** Keeps what cannot be delivered out of the way of the rest, for a person to look at. */
  async setAside(text: string, checks: number, cause: string): Promise<void> {
    const file = newFile(text, checks);
    await writeFile(join(this.folder, 'refused'), file, text);
    this.refused += checks;
    log('error', 'Set aside spooled checks that cannot be stored', { file: file.name, checks, cause });
  }

  async countRefused(): Promise<void> {
    const files = await listFiles(join(this.folder, 'refused'));
    this.refused = files.reduce((sum, { checks }) => sum + checks, 0);
  }

  /** The disk may have room again. */
  async saveMemory(): Promise<void> {
    const entries = this.inMemory.slice(0, 500);
    if (entries.length === 0 || !(await this.write(entries))) return;
    this.inMemory.splice(0, entries.length);
    await this.saveMemory();
  }

  idle(): Promise<void> {
    return this.writes.idle();
  }

  private track(file: SpoolFile): void {
    if (!this.files.has(file.name)) this.bytes += file.bytes;
    this.files.set(file.name, file);
  }

  private async write(entries: Entry[]): Promise<boolean> {
    const text = encodeEntries(entries);
    const file = newFile(text, entries.filter(isAssessment).length);
    const trouble =
      this.bytes + file.bytes > this.limitBytes
        ? 'The spool has reached its limit, GATEHOUSE_SPOOL_MB.'
        : await writeFile(this.folder, file, text).then(() => null, describeDiskError);
    if (trouble && !this.trouble) log('error', 'Checks wait in memory only', { cause: trouble });
    if (!trouble) this.track(file);
    // Near the limit, a small group may fit after a large one did not.
    if (trouble || this.inMemory.length === 0) this.trouble = trouble;
    return !trouble;
  }
}

export function spool(): Spool {
  return singleton('spool', () => {
    const { GATEHOUSE_DATA_DIR, GATEHOUSE_SPOOL_MB } = settings();
    return new Spool(join(GATEHOUSE_DATA_DIR, 'spool'), GATEHOUSE_SPOOL_MB * 1024 * 1024);
  });
}
