import { redirect } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { startSso } from '@/lib/auth/sso/flow';

export async function GET(request: NextRequest): Promise<never> {
  redirect(await startSso(request.nextUrl.searchParams.get('next')));
}
