import type { Client } from './index.js';
import { type Described, refusalBody } from './refusal.js';

// The parts of Express that are used, so that the client depends on nothing.
export interface ExpressRequest {
  ip?: string;
  body?: Record<string, string | undefined>;
  get(header: string): string | undefined;
}

export interface ExpressResponse {
  locals: Record<string, unknown>;
  status(code: number): { json(body: unknown): unknown };
}

/**
 * Answers a block with 403. Otherwise the handler finds a `CheckResult` in `res.locals.gatehouse`, and must hold the
 * request on a challenge. The address is `req.ip`, so set Express's "trust proxy" to match your proxies.
 * @param describe by default, takes `email` from the parsed body
 */
export function protect<Request extends ExpressRequest>(
  client: Client,
  action: string,
  describe: (request: Request) => Described | Promise<Described> = ({ body }) => ({ email: body?.email }),
): (request: Request, response: ExpressResponse, next: (error?: unknown) => void) => void {
  const guard = async (request: Request, response: ExpressResponse): Promise<boolean> => {
    // A socket that was reset has no address, and its sender must not go unscored.
    const { ip } = request;
    if (!ip) {
      response.status(400).json({ error: 'The connection was closed.' });
      return false;
    }
    const result = await client.check({
      userAgent: request.get('user-agent'),
      ...(await describe(request)),
      action,
      ip,
    });
    response.locals.gatehouse = result;
    if (result.decision === 'block') response.status(403).json(refusalBody(result));
    return result.decision !== 'block';
  };
  return (request, response, next) => void guard(request, response).then((goOn) => goOn && next(), next);
}
