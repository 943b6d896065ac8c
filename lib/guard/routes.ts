import { checkoutRoute, loginRoute, passwordResetRoute, signupRoute } from '@/lib/shop/routes';
import type { ProtectedRoute } from './protected-route';

/** To protect one more route, add it here and wrap its handler in `protect`. */
const PROTECTED_ROUTES: readonly ProtectedRoute[] = [
  signupRoute,
  loginRoute,
  passwordResetRoute,
  checkoutRoute,
];

export function routeAt(
  path: string,
  routes: readonly ProtectedRoute[] = PROTECTED_ROUTES,
): ProtectedRoute | undefined {
  const route = routes.find((candidate) => candidate.path === path || candidate.page === path);
  return route?.enabled?.() === false ? undefined : route;
}
