import { apiRoute } from '@/lib/api/route';
import { caseDecisionSchema, decideCase } from '@/lib/review/decide';

export const POST = apiRoute({ body: caseDecisionSchema }, async ({ id, body, caller }) => {
  const decided = await decideCase(id, body, caller.name);
  return Response.json({ id: decided.id, checkId: decided.checkId, status: decided.status });
});
