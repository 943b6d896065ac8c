import { z } from 'zod';
import { publicCheck } from '@/lib/api/check';
import { apiRoute } from '@/lib/api/route';
import { assess } from '@/lib/checks/assess';
import { assessOnce } from '@/lib/checks/idempotent';
import { checkInputSchema } from '@/lib/checks/input';
import { checkFilterSchema, listChecks } from '@/lib/checks/queries';
import { PRESET_NAMES, PRESETS } from '@/lib/engine/presets/registry';
import { pageFields } from '@/lib/http/cursor';
import { line, optional } from '@/lib/http/fields';
import { badField, parseOrRefuse } from '@/lib/http/refusal';

const idempotencyKey = line(255);

export const POST = apiRoute(
  {
    body: checkInputSchema.extend({ dryRun: optional(z.boolean()), preset: optional(z.enum(PRESET_NAMES)) }),
  },
  async ({ body, headers }) => {
    const { dryRun, preset, ...input } = body;
    if (preset && !dryRun) throw badField('preset', 'needs dryRun: true, since only the live policy decides');
    if (dryRun) {
      const policy = preset && PRESETS[preset].policy;
      return Response.json(publicCheck(await assess(input, { source: 'api', dryRun, policy })));
    }
    const key = headers.get('idempotency-key');
    const assessment = await (key === null
      ? assess(input, { source: 'api' })
      : assessOnce(input, parseOrRefuse(idempotencyKey, key, 'Idempotency-Key')));
    return Response.json(publicCheck(assessment), { status: 201 });
  },
);

export const GET = apiRoute({ query: checkFilterSchema.extend(pageFields) }, async ({ query }) => {
  const { data, nextCursor } = await listChecks(query, query);
  return Response.json({ data: data.map(publicCheck), nextCursor });
});
