import { followUp } from '@/lib/shop/follow-up';
import { finishLogin } from '@/lib/shop/held-session';

export const POST = followUp(finishLogin);
