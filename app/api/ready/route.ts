import { startServices } from '@/lib/services';

export function GET(): Promise<Response> {
  return startServices().then(
    () => Response.json({ status: 'ready' }),
    () => Response.json({ status: 'starting' }, { status: 503 }),
  );
}
