import { db } from '@/lib/db/client';
import { isUniqueViolation } from '@/lib/db/errors';
import { badField } from '@/lib/http/refusal';
import { digestOf } from '@/lib/runtime/signing';
import { singleton } from '@/lib/runtime/singleton';
import { assess } from './assess';
import type { CheckInput } from './input';
import { assessmentOf, WITH_CASES } from './queries';
import type { Assessment } from './record';

async function findByKey(idempotencyKey: string): Promise<Assessment | null> {
  const row = await db().check.findFirst({ where: { idempotencyKey }, include: WITH_CASES });
  return row && assessmentOf(row);
}

async function findOrAssess(input: CheckInput, key: string, digest: string): Promise<Assessment> {
  try {
    return (await findByKey(key)) ?? (await assess(input, { source: 'api', idempotency: { key, digest } }));
  } catch (error) {
    // Another instance got there first.
    const winner = isUniqueViolation(error) ? await findByKey(key) : null;
    if (!winner) throw error;
    return winner;
  }
}

/** Every request with one key gets one check, even when they arrive together. */
export async function assessOnce(input: CheckInput, key: string): Promise<Assessment> {
  const inFlight = singleton('idempotent-checks', () => new Map<string, Promise<Assessment>>());
  // Parsing puts the fields in the schema's order, so the sender's order and spacing make no difference.
  const digest = digestOf(JSON.stringify(input));
  const pending = inFlight.get(key) ?? findOrAssess(input, key, digest).finally(() => inFlight.delete(key));
  inFlight.set(key, pending);
  const assessment = await pending;
  if (assessment.check.requestDigest !== digest)
    throw badField('Idempotency-Key', 'was already used with another body', 422);
  return assessment;
}
