import type { CheckInput } from '@/lib/checks/input';
import type { Assessment } from '@/lib/checks/record';
import type { CaseStatus, Truth } from '@/lib/db/generated/client';
import type { SignalHit } from '@/lib/engine/condition';
import type { Decision } from '@/lib/engine/decision';
import type { DecidedBy } from '@/lib/engine/evaluate';
import type { Facts } from '@/lib/engine/facts';
import type { PublicNetwork } from '@/lib/intel/network';
import { verifyUrl } from '@/lib/review/verify-link';

/** A check as the HTTP API shows it. Rows never go out as they are stored. */
export interface PublicCheck {
  id: string;
  createdAt: string;
  action: string;
  /** What to do. */
  decision: Decision;
  /** What the policy would have done, had it been enforced. */
  intendedDecision: Decision;
  decidedBy: DecidedBy;
  score: number;
  signals: SignalHit[];
  policyVersion: number;
  label: Truth | null;
  network: PublicNetwork;
  case: { id: string; status: CaseStatus } | null;
  verifyUrl: string | null;
  reference: string | null;
  email: string | null;
  externalId: string | null;
  input: CheckInput;
  facts: Facts;
  unavailable: string[];
}

export function publicCheck({ check, cases }: Assessment): PublicCheck {
  // An audit sample is our own business, and changes nothing for the caller.
  const latest = cases.findLast(({ kind }) => kind !== 'sample');
  const challenge = cases.find(({ kind }) => kind === 'challenge');
  const { facts } = check;
  return {
    id: check.id,
    createdAt: check.createdAt.toISOString(),
    action: check.action,
    decision: check.enforced,
    intendedDecision: check.decision,
    decidedBy: check.decidedBy,
    score: check.score,
    signals: check.signals.map(({ id, points }) => ({ id, points })),
    policyVersion: check.policyVersion,
    label: check.label,
    network: {
      ip: check.ip,
      class: check.networkClass,
      country: check.country,
      asn: check.asn,
      organisation: facts.organisation ?? null,
      blocklisted: facts.blocklisted ?? null,
    },
    case: latest ? { id: latest.id, status: latest.status } : null,
    verifyUrl: challenge ? verifyUrl(challenge.id) : null,
    reference: check.reference,
    email: check.input.email ?? null,
    externalId: check.externalId,
    input: check.input,
    facts,
    unavailable: check.unavailable,
  };
}
