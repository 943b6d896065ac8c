import { canView } from '@/lib/auth/permissions';
import { staffRoute } from '@/lib/auth/route';
import { exportView } from '@/lib/exports/views';

export const GET = staffRoute<{ view: string }>(canView, (request, user, { view }) =>
  exportView(view, Object.fromEntries(new URL(request.url).searchParams), user),
);
