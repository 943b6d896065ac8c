import { redirect } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { finishSso } from '@/lib/auth/sso/flow';

export async function GET(request: NextRequest): Promise<never> {
  redirect(await finishSso(request.nextUrl.searchParams));
}
