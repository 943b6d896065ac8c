import { protect } from '@/lib/guard/protect';
import { requestReset } from '@/lib/shop/password-reset';
import { passwordResetRoute } from '@/lib/shop/routes';

export const POST = protect(passwordResetRoute, requestReset);
