import { canManageData } from '@/lib/auth/permissions';
import { staffRoute } from '@/lib/auth/route';
import { parseJson, readBytes } from '@/lib/http/body';
import { parseOrRefuse } from '@/lib/http/refusal';
import { exportResponse } from '@/lib/privacy/export';
import { subjectSchema } from '@/lib/privacy/subject';

export const POST = staffRoute(canManageData, async (request, user) =>
  exportResponse(parseOrRefuse(subjectSchema, parseJson(await readBytes(request))), user.email),
);
