import { type Explanation, explain } from '@/lib/engine/explain';
import { policyVersion } from '@/lib/policy/versions';
import type { CheckRecord } from './record';

/** Under the policy version that scored the check, not today's. */
export async function explainCheck({
  policyVersion: version,
  action,
  facts,
}: CheckRecord): Promise<Explanation> {
  const published = await policyVersion(version);
  if (!published) throw new Error(`Policy version ${version} is missing.`);
  return explain(published.policy, action, facts);
}
