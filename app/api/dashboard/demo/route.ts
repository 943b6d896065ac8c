import { canView } from '@/lib/auth/permissions';
import { staffRoute } from '@/lib/auth/route';
import { demoStatus } from '@/lib/demo/status';

export const GET = staffRoute(canView, async () =>
  Response.json(await demoStatus(), { headers: { 'cache-control': 'no-store' } }),
);
