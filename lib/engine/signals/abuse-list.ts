import { all, classIn, is, not } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

export const abuseList: SignalDefinition = {
  id: 'abuse_list',
  title: 'Address on an abuse list',
  tiers: [
    { when: all(is('blocklisted'), is('sharedNetwork')), points: 15 },
    // Nearly every Tor exit is on an abuse list, so there it is the same fact again.
    { when: all(is('blocklisted'), not(classIn('tor', 'private'))), points: 40 },
  ],
  reason: ({ sharedNetwork }) =>
    `the address${sharedNetwork ? ', which many people share,' : ''} is on an abuse list`,
};
