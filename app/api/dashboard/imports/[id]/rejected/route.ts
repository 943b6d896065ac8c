import { createReadStream, existsSync } from 'node:fs';
import { canChangeSettings } from '@/lib/auth/permissions';
import { staffRoute } from '@/lib/auth/route';
import { csvResponse } from '@/lib/exports/stream';
import { Refusal } from '@/lib/http/refusal';
import { filesOf } from '@/lib/imports/files';
import { findImport } from '@/lib/imports/records';

export const GET = staffRoute<{ id: string }>(canChangeSettings, async (_request, _user, { id }) => {
  const found = await findImport(id);
  const path = found?.summary && filesOf(found.id).report;
  if (!path || !existsSync(path)) throw new Refusal(404, 'This import has no list of rejected rows here.');
  return csvResponse('rejected-rows', createReadStream(path)[Symbol.asyncIterator]());
});
