import * as operations from '@/lib/api/operations/checks';
import { apiRoute } from '@/lib/api/route';
import { publicCheck } from '@/lib/api/schemas/check';
import { labelCheck } from '@/lib/checks/labels';
import { requireCheck } from '@/lib/checks/queries';

export const POST = apiRoute(operations.labelCheck, async ({ id, body, caller }) => {
  const { check, cases } = await requireCheck(id);
  const label = await labelCheck({ checkId: check.id, value: body.label, source: 'api', actor: caller.name });
  return Response.json(publicCheck({ check: { ...check, label }, cases }));
});
