import { type NextRequest, NextResponse } from 'next/server';
import { databaseHealth } from '@/lib/db/health';

/** Tells the page that it stands in for another, and was not asked for by name. */
export const OUTAGE_HEADER = 'x-gatehouse-outage';
const NOT_A_PAGE = /^\/api\/|^\/[^/]+\.\w+$/;
const FOR_CUSTOMERS = /^\/(shop|verify|appeal)(\/|$)/;

/** While the database is away, every page says so instead of failing. The address stays, so a reload carries on. */
export function outagePage(request: NextRequest): NextResponse | null {
  const { pathname } = request.nextUrl;
  if (databaseHealth().up || request.method !== 'GET' || NOT_A_PAGE.test(pathname)) return null;
  const headers = new Headers(request.headers);
  headers.set(OUTAGE_HEADER, '1');
  const url = request.nextUrl.clone();
  url.pathname = `/unavailable/${FOR_CUSTOMERS.exec(pathname)?.[1] ?? 'dashboard'}`;
  return NextResponse.rewrite(url, { status: 503, request: { headers }, headers: { 'retry-after': '10' } });
}
