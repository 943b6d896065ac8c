import { guardedRoute } from '@/bench/site/trivial';
import { protect } from '@/lib/guard/protect';

export const POST = protect(guardedRoute, async (_fields, { caseId }) => ({
  status: caseId ? 202 : 201,
  body: { status: 'ok' },
}));
