import { z } from 'zod';
import { publicCheck } from '@/lib/api/check';
import { apiRoute } from '@/lib/api/route';
import { identifier } from '@/lib/checks/input';
import { recordPayment } from '@/lib/checks/payments';
import { requireCheck } from '@/lib/checks/queries';
import { optional } from '@/lib/http/fields';

const report = z.object({ status: z.enum(['succeeded', 'failed']), paymentRef: optional(identifier) });

export const POST = apiRoute({ body: report }, async ({ id, body }) => {
  const assessment = await requireCheck(id);
  await recordPayment(assessment.check, body);
  return Response.json(publicCheck(assessment));
});
