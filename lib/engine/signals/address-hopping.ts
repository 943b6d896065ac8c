import { over } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

export const addressHopping: SignalDefinition = {
  id: 'address_hopping',
  title: 'One account on many addresses',
  tiers: [{ when: over('accountAddressesHour', 10), points: 40 }],
  reason: ({ accountAddressesHour }) => `the account used ${accountAddressesHour} addresses in an hour`,
};
