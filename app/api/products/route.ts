import { PRODUCTS } from '@/lib/shop/catalogue';
import { shopIsOpen } from '@/lib/shop/routes';

export function GET(): Response {
  return shopIsOpen()
    ? Response.json({ data: PRODUCTS })
    : Response.json({ error: 'There is nothing at this address.' }, { status: 404 });
}
