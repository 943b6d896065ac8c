import { redirect } from 'next/navigation';
import { signInEndpoint } from '@/lib/auth/endpoint';
import { finishSso } from '@/lib/auth/sso/flow';

export const GET = signInEndpoint(async ({ nextUrl }) => redirect(await finishSso(nextUrl.searchParams)));
