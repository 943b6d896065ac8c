import { canView } from '@/lib/auth/permissions';
import { staffRoute } from '@/lib/auth/route';
import { isUuid } from '@/lib/http/fields';
import { Refusal } from '@/lib/http/refusal';
import { replayState } from '@/lib/policy/replay/jobs';

export const GET = staffRoute<{ id: string }>(canView, async (_request, _user, { id }) => {
  const state = isUuid(id) && (await replayState(id));
  if (!state) throw new Refusal(404, 'There is no such replay.');
  return Response.json(state, { headers: { 'cache-control': 'no-store' } });
});
