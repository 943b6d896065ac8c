import { redirect } from 'next/navigation';
import { signInEndpoint } from '@/lib/auth/endpoint';
import { startSso } from '@/lib/auth/sso/flow';

export const GET = signInEndpoint(async ({ nextUrl }) =>
  redirect(await startSso(nextUrl.searchParams.get('next'))),
);
