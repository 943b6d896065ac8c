'use server';

import { redirect } from 'next/navigation';
import { z } from 'zod';
import { publicAction } from '@/lib/auth/action';
import { afterFirstStep } from '@/lib/auth/sign-in';
import type { ActionResult } from '@/lib/http/action-result';
import { staffFields } from '@/lib/team/fields';
import { acceptInvitation } from '@/lib/team/invitations';

const schema = z.object(staffFields).pick({ token: true, name: true, password: true });

export async function acceptInvitationAction(input: unknown): Promise<ActionResult> {
  return publicAction(schema, input, async ({ token, name, password }) => {
    redirect(await afterFirstStep(await acceptInvitation(token, name, password)));
  });
}
