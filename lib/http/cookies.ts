import { publicOrigin } from '@/lib/runtime/settings';

interface CookieOptions {
  httpOnly: true;
  sameSite: 'lax';
  secure: boolean;
  path: '/';
  maxAge: number;
}

export function servesHttps(): boolean {
  return publicOrigin().startsWith('https:');
}

export function cookieOptions(lifetimeMs: number): CookieOptions {
  return { httpOnly: true, sameSite: 'lax', secure: servesHttps(), path: '/', maxAge: lifetimeMs / 1000 };
}
