import type { Evaluation } from '@/lib/engine/evaluate';
import type { ActionPolicy } from '@/lib/engine/policy';
import { casesFor } from '@/lib/review/new-case';
import type { Assessment, CheckRecord } from './record';

/** Turns the decision that the policy intended into the one that the caller gets, and opens its cases. */
export function enforce(check: CheckRecord, result: Evaluation, settings: ActionPolicy): Assessment {
  return { check, cases: casesFor(check, result, settings.deadline) };
}
