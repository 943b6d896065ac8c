import { z } from 'zod';
import { MAX_SCORE } from '@/lib/engine/decision';
import { actionName, type Policy, rateLimitSchema, thresholdsSchema } from '@/lib/engine/policy';
import { optional, paragraph, wholeNumber } from '@/lib/http/fields';
import { badField, Refusal } from '@/lib/http/refusal';
import { policyVersion, publishPolicy } from './versions';

function orOff(max: number): z.ZodType<number | null> {
  return optional(wholeNumber(1, max)).transform((value) => value ?? null);
}

const thresholds = z
  .object({ monitor: orOff(MAX_SCORE), challenge: orOff(MAX_SCORE), block: orOff(MAX_SCORE) })
  .pipe(thresholdsSchema);
const hourly = orOff(100_000);

/** One action's thresholds and rate limits, as the policy page sends them. An empty field switches that one off. */
export const limitsFormSchema = z.object({
  basedOn: wholeNumber(1, 1_000_000_000),
  action: actionName,
  /** The action's own, then one for each band. */
  thresholds: z.array(thresholds).min(1),
  rateLimit: z.tuple([z.object({ standard: hourly, masked: hourly, shared: hourly }).pipe(rateLimitSchema)]),
  note: optional(paragraph(500)),
});

export async function publishLimits(form: z.infer<typeof limitsFormSchema>, author: string): Promise<number> {
  const base = (await policyVersion(form.basedOn))?.policy;
  const before = base && Object.hasOwn(base.actions, form.action) ? base.actions[form.action] : undefined;
  if (!base || !before) throw badField('action', `is not in policy version ${form.basedOn}`);
  const [own = before.thresholds, ...banded] = form.thresholds;
  const after = {
    ...before,
    thresholds: own,
    bands: before.bands.map((band, index) => ({ ...band, thresholds: banded[index] ?? band.thresholds })),
    rateLimit: form.rateLimit[0],
  };
  if (JSON.stringify(after) === JSON.stringify(before))
    throw new Refusal(400, 'Nothing has changed, so there is nothing to publish.');
  const policy: Policy = { ...base, actions: { ...base.actions, [form.action]: after } };
  return publishPolicy({
    policy,
    basedOn: form.basedOn,
    note: form.note || `Changed the limits of ${form.action}`,
    author,
  });
}
