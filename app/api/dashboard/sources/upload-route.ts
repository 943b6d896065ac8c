import type { z } from 'zod';
import { canChangeSettings, type Staff } from '@/lib/auth/permissions';
import { requireUser } from '@/lib/auth/session';
import { readBytes } from '@/lib/http/body';
import { asRefusal, problemResponse } from '@/lib/http/problem';
import { parseOrRefuse, Refusal } from '@/lib/http/refusal';
import { isCrossSite } from '@/lib/http/same-origin';

/** An admin's file, sent as the whole body, since it is too large for a server action. The rest is in the query. */
export function uploadRoute<Query>(
  schema: z.ZodType<Query>,
  maxBytes: number,
  keep: (query: Query, content: Buffer, user: Staff) => Promise<unknown>,
): (request: Request) => Promise<Response> {
  return async (request) => {
    try {
      const user = await requireUser(canChangeSettings);
      if (isCrossSite(request.headers))
        throw new Refusal(403, 'This request did not come from the dashboard.');
      const query = parseOrRefuse(schema, Object.fromEntries(new URL(request.url).searchParams), 'query');
      await keep(query, await readBytes(request, maxBytes), user);
      return new Response(null, { status: 204 });
    } catch (error) {
      return problemResponse(asRefusal(error));
    }
  };
}
