import { getPolicy } from '@/lib/api/operations/policy';
import { apiRoute } from '@/lib/api/route';
import { publicPolicyVersion } from '@/lib/api/schemas/policy-version';
import { livePolicy } from '@/lib/policy/versions';

export const GET = apiRoute(getPolicy, async () => Response.json(publicPolicyVersion(livePolicy())));
