import { z } from 'zod';
import { db } from '@/lib/db/client';
import type { User } from '@/lib/db/generated/client';
import { line, password } from '@/lib/http/fields';
import { verifyPassword } from './passwords';

const credentialsSchema = z.object({ email: line(254).toLowerCase(), password: password(1) });

export async function userWithCredentials(credentials: unknown): Promise<User | null> {
  const { data } = credentialsSchema.safeParse(credentials);
  if (!data) return null;
  const user = await db().user.findFirst({ where: { email: data.email, disabledAt: null } });
  return (await verifyPassword(data.password, user?.passwordHash)) ? user : null;
}
