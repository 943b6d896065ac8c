import { problemResponse } from '@/lib/http/problem';
import { Refusal } from '@/lib/http/refusal';

function unknown(): Response {
  return problemResponse(new Refusal(404, 'The API has no route at this path.'));
}

export { unknown as DELETE, unknown as GET, unknown as PATCH, unknown as POST, unknown as PUT };
