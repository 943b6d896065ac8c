import { type NextRequest, NextResponse } from 'next/server';
import { ACTION_TOO_LARGE, MAX_ACTION_BYTES } from '@/lib/http/action-result';
import { readBytes } from '@/lib/http/body';
import { isCrossSite } from '@/lib/http/same-origin';
import { routeAt } from './routes';
import { securePage } from './security-headers';

/** React passes on an answer of exactly this type as its error's message. */
function plainly(status: number, message: string): NextResponse {
  return new NextResponse(message, { status, headers: { 'content-type': 'text/plain' } });
}

/** Next.js would refuse these server actions too, but with a 500 that names no cause. */
async function refusePost(request: Request): Promise<NextResponse | null> {
  if (isCrossSite(request.headers)) return plainly(403, 'This request did not come from this site.');
  const length = request.headers.get('content-length');
  const fits =
    length === null
      ? await readBytes(request, MAX_ACTION_BYTES).then(
          () => true,
          () => false,
        )
      : Number(length) <= MAX_ACTION_BYTES;
  return fits ? null : plainly(413, ACTION_TOO_LARGE);
}

type Routes = Parameters<typeof routeAt>[1];
type Middleware = (request: NextRequest, routes?: Routes) => Promise<NextResponse>;

/** Puts a page's limits and headers around the middleware. An API request goes straight through. */
export function withPageSecurity(next: Middleware): Middleware {
  const answerPage: Middleware = async (request, routes) => {
    const { pathname } = request.nextUrl;
    // A scored page makes the same tests itself, and logs the attempt.
    const refusal = request.method === 'POST' && !routeAt(pathname, routes) && (await refusePost(request));
    return securePage(pathname, refusal || (await next(request, routes)));
  };
  return (request, routes) =>
    (request.nextUrl.pathname.startsWith('/api/') ? next : answerPage)(request, routes);
}
