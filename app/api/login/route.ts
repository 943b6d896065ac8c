import { protect } from '@/lib/guard/protect';
import { logIn } from '@/lib/shop/login';
import { loginRoute } from '@/lib/shop/routes';

export const POST = protect(loginRoute, logIn);
