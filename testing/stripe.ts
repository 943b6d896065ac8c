import { randomUUID } from 'node:crypto';
import Stripe from 'stripe';

export const STRIPE_SECRET = 'whsec_for_tests_only';

export const stripeId = (prefix: string) => `${prefix}_${randomUUID().replaceAll('-', '').slice(0, 24)}`;

export function stripeEvent(type: string, object: object, created = Math.floor(Date.now() / 1000)) {
  return { id: stripeId('evt'), object: 'event', type, created, livemode: true, data: { object } };
}

export function dispute(links: object, reason = 'fraudulent') {
  const object = {
    id: stripeId('du'),
    charge: stripeId('ch'),
    amount: 4900,
    currency: 'usd',
    reason,
    ...links,
  };
  return stripeEvent('charge.dispute.created', object);
}

/** The request that Stripe would make, signed by its own library. */
export function signedPost(event: object | string, secret = STRIPE_SECRET) {
  const body = typeof event === 'string' ? event : JSON.stringify(event, null, 2);
  const signature = Stripe.webhooks.generateTestHeaderString({ payload: body, secret });
  return {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'stripe-signature': signature },
    body,
  };
}
