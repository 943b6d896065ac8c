import { getCheck } from '@/lib/api/operations/checks';
import { apiRoute } from '@/lib/api/route';
import { publicCheck } from '@/lib/api/schemas/check';
import { requireCheck } from '@/lib/checks/queries';

export const GET = apiRoute(getCheck, async ({ id }) => Response.json(publicCheck(await requireCheck(id))));
