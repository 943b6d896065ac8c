import * as operations from '@/lib/api/operations/people';
import { apiRoute } from '@/lib/api/route';
import { exportResponse } from '@/lib/privacy/export';

export const POST = apiRoute(operations.exportPerson, ({ body, caller }) =>
  exportResponse(body, caller.name),
);
