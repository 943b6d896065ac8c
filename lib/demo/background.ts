import type { DemoJob } from '@/lib/db/generated/client';
import { runCommandInBackground } from '@/lib/runtime/background-command';
import { recordFailure } from './claim';

export function runInBackground({ id }: DemoJob): void {
  runCommandInBackground(['demo', '--job', id], (cause) => recordFailure(id, cause));
}
