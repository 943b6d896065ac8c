import { canView } from '@/lib/auth/permissions';
import { requireUser } from '@/lib/auth/session';
import { isUuid } from '@/lib/http/fields';
import { asRefusal, problemResponse } from '@/lib/http/problem';
import { Refusal } from '@/lib/http/refusal';
import { replayState } from '@/lib/policy/replay/jobs';

export async function GET(
  _request: Request,
  { params }: { params: Promise<{ id: string }> },
): Promise<Response> {
  try {
    await requireUser(canView);
    const { id } = await params;
    const state = isUuid(id) && (await replayState(id));
    if (!state) throw new Refusal(404, 'There is no such replay.');
    return Response.json(state, { headers: { 'cache-control': 'no-store' } });
  } catch (error) {
    return problemResponse(asRefusal(error));
  }
}
