import { any, atLeast } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

export const linkedAccounts: SignalDefinition = {
  id: 'linked_accounts',
  title: 'Many accounts on one device or card',
  tiers: [{ when: any(atLeast('deviceAccountsMonth', 3), atLeast('cardAccountsMonth', 3)), points: 40 }],
  reason: ({ deviceAccountsMonth: device = 0, cardAccountsMonth: card = 0 }) =>
    `${Math.max(device, card)} accounts used this ${card > device ? 'card' : 'device'} in 30 days`,
};
