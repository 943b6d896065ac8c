import { atLeast } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

export const failedPayments: SignalDefinition = {
  id: 'failed_payments',
  title: 'Failed payments',
  tiers: [3, 2, 1].map((count) => ({ when: atLeast('failedPaymentsDay', count), points: count * 10 })),
  reason: ({ failedPaymentsDay: count }) =>
    `${count === 1 ? 'a payment' : `${count} payments`} by this account, device or card failed in 24 hours`,
};
