import { checkoutRoute, loginRoute, passwordResetRoute, signupRoute } from '@/lib/shop/routes';
import type { ProtectedRoute } from './protected-route';

/** To protect one more route, add it here and wrap its handler in `protect`. */
const PROTECTED_ROUTES: readonly ProtectedRoute[] = [
  signupRoute,
  loginRoute,
  passwordResetRoute,
  checkoutRoute,
];

export function routeAt(path: string): ProtectedRoute | undefined {
  const route = PROTECTED_ROUTES.find((candidate) => candidate.path === path || candidate.page === path);
  return route?.enabled?.() === false ? undefined : route;
}
