import { reportPayment } from '@/lib/api/operations/checks';
import { apiRoute } from '@/lib/api/route';
import { publicCheck } from '@/lib/api/schemas/check';
import { recordPayment } from '@/lib/checks/payments';
import { requireCheck } from '@/lib/checks/queries';

export const POST = apiRoute(reportPayment, async ({ id, body }) => {
  const assessment = await requireCheck(id);
  await recordPayment(assessment.check, body);
  return Response.json(publicCheck(assessment));
});
