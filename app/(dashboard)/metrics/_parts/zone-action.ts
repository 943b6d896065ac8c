'use server';

import { cookies } from 'next/headers';
import { z } from 'zod';
import { staffAction } from '@/lib/auth/action';
import { canView } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { cookieOptions } from '@/lib/http/cookies';
import { line } from '@/lib/http/fields';
import { isTimeZone } from '@/lib/metrics/periods';
import { DAY_MS } from '@/lib/runtime/durations';
import { ZONE_COOKIE } from './view';

const zoneSchema = z.object({ zone: line(100).refine(isTimeZone, 'must be a time zone') });

/** Setting a cookie makes Next.js draw the page again. */
export async function rememberZoneAction(input: unknown): Promise<ActionResult> {
  return staffAction(canView, zoneSchema, input, async ({ zone }) => {
    (await cookies()).set(ZONE_COOKIE, zone, cookieOptions(365 * DAY_MS));
  });
}
