import { isCrossSite } from '@/lib/http/same-origin';
import { shopIsOpen } from '@/lib/shop/routes';
import { endShopSession } from '@/lib/shop/signed-in';

export async function POST(request: Request): Promise<Response> {
  if (!shopIsOpen()) return new Response(null, { status: 404 });
  if (isCrossSite(request.headers))
    return Response.json({ error: 'This request did not come from this site.' }, { status: 403 });
  await endShopSession();
  return new Response(null, { status: 303, headers: { location: '/shop' } });
}
