import { all, atLeast, is } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

const unshared = is('sharedNetwork', false);

export const addressVelocity: SignalDefinition = {
  id: 'address_velocity',
  title: 'Many accounts from one address',
  tiers: [
    { when: all(atLeast('addressAccountsDay', 6), unshared), points: 40 },
    { when: all(atLeast('addressAccountsDay', 3), unshared), points: 20 },
    { when: all(atLeast('addressAccountsDay', 60), is('sharedNetwork')), points: 40 },
    { when: all(atLeast('addressAccountsDay', 30), is('sharedNetwork')), points: 20 },
  ],
  reason: ({ addressAccountsDay }) => `${addressAccountsDay} accounts used this address in 24 hours`,
};
