import { canView } from '@/lib/auth/permissions';
import { requireUser } from '@/lib/auth/session';
import { demoStatus } from '@/lib/demo/status';
import { asRefusal, problemResponse } from '@/lib/http/problem';

export async function GET(): Promise<Response> {
  try {
    await requireUser(canView);
    return Response.json(await demoStatus(), { headers: { 'cache-control': 'no-store' } });
  } catch (error) {
    return problemResponse(asRefusal(error));
  }
}
