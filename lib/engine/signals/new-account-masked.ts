import { all, classIn, under } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

export const newAccountMasked: SignalDefinition = {
  id: 'new_account_masked',
  title: 'New account on a masked address',
  actions: ['checkout'],
  tiers: [{ when: all(under('accountAgeHours', 24), classIn('tor', 'proxy', 'vpn')), points: 10 }],
  reason: () => 'the account is under a day old and hides its address',
};
