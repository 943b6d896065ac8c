import type { NextRequest } from 'next/server';
import { assess } from '@/lib/checks/assess';
import { type CheckInput, MAX_USER_AGENT } from '@/lib/checks/input';
import { formFields, parseForm, readBytes, readFields } from '@/lib/http/body';
import { storable } from '@/lib/http/fields';
import { isRefusal, parseOrRefuse, Refusal } from '@/lib/http/refusal';
import { isCrossSite } from '@/lib/http/same-origin';
import { type Answer, blocked, limited, refused } from './answer';
import { clientAddress } from './client-address';
import type { ProtectedRoute } from './protected-route';
import { admit } from './rate-limit';
import { peerOf } from './stamp';
import { sealVerdict } from './verdict';

export type Screening = { headers?: Record<string, string> } & ({ answer: Answer } | { verdict: string });

/** React numbers the arguments of a server action, and prefixes each of a form's fields with that number. */
async function readActionFields(request: NextRequest): Promise<unknown> {
  const form = await parseForm(await readBytes(request), request.headers.get('content-type') ?? '');
  return formFields([...form].map(([name, value]) => [name.replace(/^_?\d+_/, ''), value]));
}

/** Rate limit, body, check: either the visitor's answer, or a sealed verdict for the handler. */
export async function screen(
  request: NextRequest,
  route: ProtectedRoute,
  deviceId: string,
  viaPage: boolean,
): Promise<Screening> {
  const { action } = route;
  // Neither is scored: the address belongs to a forger's victim, or to this server relaying an action from another page.
  if (isCrossSite(request.headers) || request.headers.has('x-action-forwarded')) {
    return { answer: refused(new Refusal(403, 'This request did not come from this site’s own form.')) };
  }

  // A socket that was reset has no address, and must not pass for a private one.
  if (peerOf(request.headers) === '')
    return { answer: refused(new Refusal(400, 'The connection was closed.')) };

  const address = clientAddress(request.headers);
  const { retryAfterSeconds, headers } = await admit(action, address);
  if (retryAfterSeconds) return { answer: limited(retryAfterSeconds), headers };

  const userAgent = storable(request.headers.get('user-agent') ?? '', MAX_USER_AGENT) || undefined;
  const visitor: CheckInput = { action, ip: address.text, deviceId, userAgent };
  let fields: unknown;
  try {
    fields = parseOrRefuse(route.schema, await (viaPage ? readActionFields(request) : readFields(request)));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    await assess(visitor, { source: 'middleware', rejection: error.message });
    return { answer: refused(error), headers };
  }

  const input = { ...route.describe(fields, request), ...visitor };
  const { check, cases } = await assess(input, { source: 'middleware' });
  if (check.enforced === 'block') return { answer: blocked(check.reference ?? ''), headers };
  const caseId = cases.find(({ kind }) => kind === 'challenge')?.id;
  const spooled = check.unavailable.includes('database') || undefined;
  const verdict = {
    checkId: check.id,
    externalId: input.externalId,
    accountId: input.accountId,
    caseId,
    spooled,
  };
  return { verdict: sealVerdict(verdict, action, request.headers, fields), headers };
}
