import * as operations from '@/lib/api/operations/lists';
import { apiRoute } from '@/lib/api/route';
import { publicListEntry } from '@/lib/api/schemas/list-entry';
import { addEntry, listEntries } from '@/lib/lists/entries';

export const GET = apiRoute(operations.listEntries, async ({ query }) => {
  const { data, nextCursor } = await listEntries(query, query);
  return Response.json({ data: data.map(publicListEntry), nextCursor });
});

export const POST = apiRoute(operations.addEntry, async ({ body, caller }) =>
  Response.json(publicListEntry(await addEntry(body, caller.name)), { status: 201 }),
);
