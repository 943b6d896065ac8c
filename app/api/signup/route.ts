import { protect } from '@/lib/guard/protect';
import { signupRoute } from '@/lib/shop/routes';
import { signUp } from '@/lib/shop/signup';

export const POST = protect(signupRoute, signUp);
