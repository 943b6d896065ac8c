import { NextResponse } from 'next/server.js';
import { type Fields, readFields } from './fields.js';
import { type ClientOptions, createClient } from './index.js';
import { type Described, refusalBody } from './refusal.js';
import { seal, unseal } from './seal.js';
import type { Verdict } from './types.js';

export type { Fields };

const HEADER = 'x-gatehouse-verdict';
// Far below the size at which Next.js cuts a body short and carries on.
const MAX_BODY_BYTES = 1024 * 1024;

export interface GuardedRoute {
  action: string;
  /** By default, takes `email` from the body. */
  describe?: (fields: Fields, request: Request) => Described | Promise<Described>;
}

export interface GuardOptions extends ClientOptions {
  /** Middleware has no socket, so only you know which header to believe. See `forwardedFor`. */
  ip: (request: Request) => string | null | undefined;
  /** Route handlers that take POST, by path. */
  routes: Record<string, GuardedRoute>;
}

export interface Guard {
  middleware(request: Request): Promise<Response>;
  /** Wraps a route handler, which then runs only with a verdict sealed for its action and body. It must hold a challenge. */
  protect(
    action: string,
    handler: (request: Request, verdict: Verdict) => Response | Promise<Response>,
  ): (request: Request) => Promise<Response>;
}

/** For an app behind this many proxies that each append to X-Forwarded-For. With none, that header is the visitor's own text. */
export function forwardedFor(proxies: number = 1): GuardOptions['ip'] {
  return ({ headers }) => headers.get('x-forwarded-for')?.split(',').at(-proxies)?.trim();
}

export function createGuard(options: GuardOptions): Guard {
  const client = createClient(options);
  return {
    middleware: async (request) => {
      const { pathname } = new URL(request.url);
      const route =
        request.method === 'POST' && Object.hasOwn(options.routes, pathname) && options.routes[pathname];
      if (!route) return NextResponse.next();

      const body = await request.clone().arrayBuffer();
      if (body.byteLength > MAX_BODY_BYTES)
        return Response.json({ error: 'The request is too large.' }, { status: 413 });
      const { fields, ambiguous } = await readFields(body, request.headers);
      const { action, describe = (): Described => ({ email: fields.email }) } = route;
      const described = await describe(fields, request);
      if (ambiguous()) return Response.json({ error: 'A field was sent more than once.' }, { status: 400 });
      const { check: _, ...verdict } = await client.check({
        userAgent: request.headers.get('user-agent') ?? undefined,
        ...described,
        action,
        // With no address, the other signals still count.
        ip: options.ip(request) || '0.0.0.0',
      });
      if (verdict.decision === 'block') return Response.json(refusalBody(verdict), { status: 403 });

      const headers = new Headers(request.headers);
      headers.set(HEADER, await seal(options.key, verdict, action, body));
      return NextResponse.next({ request: { headers } });
    },

    protect: (action, handler) => async (request) => {
      const verdict = await unseal(
        options.key,
        request.headers.get(HEADER),
        action,
        await request.clone().arrayBuffer(),
      );
      return verdict
        ? handler(request, verdict)
        : Response.json({ error: 'This request was not checked, so it cannot go ahead.' }, { status: 403 });
    },
  };
}
