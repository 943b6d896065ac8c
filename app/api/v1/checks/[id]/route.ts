import { publicCheck } from '@/lib/api/check';
import { apiRoute } from '@/lib/api/route';
import { requireCheck } from '@/lib/checks/queries';

export const GET = apiRoute({}, async ({ id }) => Response.json(publicCheck(await requireCheck(id))));
