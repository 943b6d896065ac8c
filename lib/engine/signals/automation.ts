import { is } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

export const automation: SignalDefinition = {
  id: 'automation',
  title: 'Automation tool',
  tiers: [{ when: is('automation'), points: 20 }],
  reason: () => 'the user agent is an automation tool',
};
