import { protect } from '@/lib/guard/protect';
import { checkOut } from '@/lib/shop/checkout';
import { checkoutRoute } from '@/lib/shop/routes';

export const POST = protect(checkoutRoute, checkOut);
