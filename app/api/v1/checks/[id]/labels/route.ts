import { z } from 'zod';
import { publicCheck } from '@/lib/api/check';
import { apiRoute } from '@/lib/api/route';
import { labelCheck } from '@/lib/checks/labels';
import { requireCheck } from '@/lib/checks/queries';

export const POST = apiRoute(
  { body: z.object({ label: z.enum(['fraud', 'legit', 'clear']) }) },
  async ({ id, body, caller }) => {
    const { check, cases } = await requireCheck(id);
    const label = await labelCheck({
      checkId: check.id,
      value: body.label,
      source: 'api',
      actor: caller.name,
    });
    return Response.json(publicCheck({ check: { ...check, label }, cases }));
  },
);
