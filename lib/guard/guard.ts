import { type NextRequest, NextResponse } from 'next/server';
import { asRefusal } from '@/lib/http/problem';
import { withPageSecurity } from '@/lib/security/pages';
import { startServices } from '@/lib/services';
import { refused } from './answer';
import { deviceOf, rememberDevice } from './device';
import { needsOutagePage, outagePage } from './outage';
import type { ProtectedRoute } from './protected-route';
import { routeAt } from './routes';
import { type Screening, screen } from './screen';
import { pathAsSent, VERDICT_HEADER } from './stamp';
import { sealRefusal } from './verdict';

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function passOn(request: NextRequest, sealed: string, headers: Screening['headers']): NextResponse {
  const forwarded = new Headers(request.headers);
  forwarded.set(VERDICT_HEADER, sealed);
  return NextResponse.next({ request: { headers: forwarded }, headers });
}

function respond(request: NextRequest, screening: Screening, viaPage: boolean): NextResponse {
  if ('verdict' in screening) return passOn(request, screening.verdict, screening.headers);
  const { answer } = screening;
  // Next.js would hand the action only a part of a body that is too large.
  if (viaPage && answer.status !== 413)
    return passOn(request, sealRefusal(answer, request.headers), screening.headers);
  return NextResponse.json(answer.body, {
    status: answer.status,
    headers: { ...screening.headers, ...answer.headers },
  });
}

/** A request that it does not recognise passes with no verdict, so a protected handler refuses it. */
async function guardRoutes(request: NextRequest, routes?: readonly ProtectedRoute[]): Promise<NextResponse> {
  if (needsOutagePage(request)) return outagePage(request);
  const { basePath, pathname, search } = request.nextUrl;
  const path = decoded(pathname);
  const route = routeAt(path, routes);
  if (!route) return NextResponse.next();

  const device = deviceOf(request);
  if (request.method !== 'POST') return rememberDevice(NextResponse.next(), device);

  // The router may not match another spelling, which would leave a case that holds nothing.
  if ((pathAsSent(request.headers) ?? basePath + pathname) !== basePath + path) {
    return NextResponse.redirect(new URL(basePath + path + search, request.url), 308);
  }

  const viaPage = path === route.page;
  const screening = await startServices()
    .then(() => screen(request, route, device.id, viaPage))
    .catch((error: unknown): Screening => ({ answer: refused(asRefusal(error)) }));
  return rememberDevice(respond(request, screening, viaPage), device);
}

/** The middleware. */
export const guard = withPageSecurity(guardRoutes);
