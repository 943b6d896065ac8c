import { asRefusal, problemResponse } from '@/lib/http/problem';
import { startServices } from '@/lib/services';
import { receiveStripeEvent } from '@/lib/stripe/receive';

export async function POST(request: Request): Promise<Response> {
  try {
    await startServices();
    return Response.json({ result: await receiveStripeEvent(request) });
  } catch (error) {
    return problemResponse(asRefusal(error));
  }
}
