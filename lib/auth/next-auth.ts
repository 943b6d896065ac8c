import NextAuth, { type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { servesHttps } from '@/lib/http/cookies';
import { log } from '@/lib/runtime/log';
import { keyFor } from '@/lib/runtime/secrets';
import { userWithCredentials } from './credentials';

const SESSION_SECONDS = 7 * 24 * 60 * 60;

declare module 'next-auth' {
  interface User {
    sessionVersion?: number;
  }
}

function configuration(): NextAuthConfig {
  return {
    secret: keyFor('staff-session').toString('hex'),
    // Nothing is sent to an address built from the Host header, so a forged one gains nothing.
    trustHost: true,
    useSecureCookies: servesHttps(),
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    providers: [
      Credentials({
        credentials: { email: {}, password: {} },
        authorize: async (credentials) => {
          const user = await userWithCredentials(credentials);
          return user && { id: user.id, sessionVersion: user.sessionVersion };
        },
      }),
    ],
    // The token names the user and no more. Their role and standing are read afresh on every request.
    callbacks: {
      jwt: ({ token, user }) => (user ? { sub: user.id, sessionVersion: user.sessionVersion } : token),
      session: ({ session, token }) => ({
        expires: session.expires,
        user: { id: token.sub, sessionVersion: Number(token.sessionVersion) },
      }),
    },
    logger: {
      error: (error) => {
        const type = 'type' in error ? String(error.type) : error.name;
        if (type !== 'CredentialsSignin') log('warn', 'Sign-in failed', { cause: type });
      },
    },
  };
}

export const { handlers, auth, signIn, signOut } = NextAuth(configuration);
