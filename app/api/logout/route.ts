import { isCrossSite } from '@/lib/http/same-origin';
import { shopIsOpen } from '@/lib/shop/routes';
import { endShopSession } from '@/lib/shop/signed-in';

export async function POST(request: Request): Promise<Response> {
  if (!shopIsOpen()) return new Response(null, { status: 404 });
  if (!isCrossSite(request.headers)) await endShopSession();
  return new Response(null, { status: 303, headers: { location: '/shop' } });
}
