import { signInEndpoint } from '@/lib/auth/endpoint';
import { handlers } from '@/lib/auth/next-auth';

export const { GET } = handlers;
export const POST = signInEndpoint(handlers.POST);
