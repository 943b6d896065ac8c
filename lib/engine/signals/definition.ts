import type { Facts } from '@/lib/engine/facts';
import type { PolicySignal } from '@/lib/engine/policy';

export interface SignalDefinition {
  id: string;
  title: string;
  /** Its tiers in the default policy. A published policy holds its own copy, so old checks replay exactly. */
  tiers: PolicySignal['tiers'];
  /** The default policy's actions that use it; all of them when absent. */
  actions?: readonly string[];
  /** Completes "… because …". */
  reason: (facts: Facts) => string;
}
