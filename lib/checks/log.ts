import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDataError } from '@/lib/db/errors';
import { singleton } from '@/lib/runtime/singleton';
import { insertAssessments } from './insert';
import type { Assessment } from './record';

const MAX_BATCH = 500;

interface Waiting {
  assessment: Assessment;
  resolve: () => void;
  reject: (error: unknown) => void;
}

/** Grouped commits: checks that arrive during one commit share the next, so a lone request waits for nobody. */
export class CheckLog {
  private readonly waiting: Waiting[] = [];
  private flushing: Promise<void> | undefined;

  /** Resolves once the check is committed. */
  append(assessment: Assessment): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ assessment, resolve, reject });
      this.flushing ??= this.flush();
    });
  }

  async drain(): Promise<void> {
    await this.flushing;
  }

  private async flush(): Promise<void> {
    do {
      // Lets requests that are already in this turn of the event loop join the batch.
      await nextTurn();
      await this.commit(this.waiting.splice(0, MAX_BATCH));
    } while (this.waiting.length > 0);
    this.flushing = undefined;
  }

  private async commit(batch: Waiting[]): Promise<void> {
    try {
      await insertAssessments(batch.map(({ assessment }) => assessment));
      for (const { resolve } of batch) resolve();
    } catch (error) {
      if (batch.length === 1 || !isDataError(error)) {
        for (const { reject } of batch) reject(error);
        return;
      }
      // Halving finds the bad row, so that it fails alone.
      const half = batch.length >> 1;
      await this.commit(batch.slice(0, half));
      await this.commit(batch.slice(half));
    }
  }
}

export function checkLog(): CheckLog {
  return singleton('check-log', () => new CheckLog());
}
