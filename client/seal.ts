// Web Crypto, so that it runs in any Next.js runtime.
import type { Verdict } from './types.js';

const LIFETIME_MS = 60_000;
const UTF8 = new TextEncoder();

function hmacKey(secret: string): Promise<CryptoKey> {
  return crypto.subtle.importKey(
    'raw',
    UTF8.encode(`verdict ${secret}`),
    { name: 'HMAC', hash: 'SHA-256' },
    false,
    ['sign', 'verify'],
  );
}

function signed(payload: string, action: string, body: ArrayBuffer): Promise<ArrayBuffer> {
  return new Blob([JSON.stringify([payload, action]), body]).arrayBuffer();
}

/** Binds a verdict to an action and a body, for a minute. */
export async function seal(
  secret: string,
  verdict: Verdict,
  action: string,
  body: ArrayBuffer,
): Promise<string> {
  const payload = encodeURIComponent(JSON.stringify([Date.now() + LIFETIME_MS, verdict]));
  const signature = await crypto.subtle.sign(
    'HMAC',
    await hmacKey(secret),
    await signed(payload, action, body),
  );
  return `${btoa(String.fromCharCode(...new Uint8Array(signature)))} ${payload}`;
}

export async function unseal(
  secret: string,
  sealed: string | null,
  action: string,
  body: ArrayBuffer,
): Promise<Verdict | null> {
  const [, signature, payload] = /^([A-Za-z0-9+/]{43}=) (\S+)$/.exec(sealed ?? '') ?? [];
  if (!signature || !payload) return null;
  const bytes = Uint8Array.from(atob(signature), (character) => character.charCodeAt(0));
  if (
    !(await crypto.subtle.verify('HMAC', await hmacKey(secret), bytes, await signed(payload, action, body)))
  )
    return null;
  const [expiresAt, verdict] = JSON.parse(decodeURIComponent(payload)) as [number, Verdict];
  return expiresAt > Date.now() ? verdict : null;
}
