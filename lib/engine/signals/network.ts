import type { NetworkClass } from '@/lib/engine/network-class';
import { classIn } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

// Each reads the class rather than its own flag, so an address that is on several feeds is counted once.
function classSignal(id: NetworkClass, title: string, points: number, place: string): SignalDefinition {
  return {
    id,
    title,
    tiers: [{ when: classIn(id), points }],
    reason: ({ organisation }) =>
      `it came ${place}${organisation && id !== 'tor' ? ` (${organisation})` : ''}`,
  };
}

export const tor = classSignal('tor', 'Tor', 60, 'through Tor');
export const proxy = classSignal('proxy', 'Open proxy', 45, 'through an open proxy');
export const hosting = classSignal('hosting', 'Hosting network', 40, 'from a data centre');
export const vpn = classSignal('vpn', 'VPN', 25, 'through a VPN');
