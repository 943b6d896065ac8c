import { countryName } from '@/lib/engine/country-name';
import { all, atLeast, classIn, not } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

// Where these networks exit says nothing about where the customer is.
const countryMatters = not(classIn('gateway', 'satellite', 'tor', 'private'));

export const countryMismatch: SignalDefinition = {
  id: 'country_mismatch',
  title: 'Country mismatch',
  tiers: [
    { when: all(atLeast('otherCountries', 2), countryMatters), points: 30 },
    { when: all(atLeast('otherCountries', 1), countryMatters), points: 15 },
  ],
  reason: (facts) => {
    const others = (['billing', 'shipping', 'card', 'signup'] as const).flatMap((kind) => {
      const code = facts[`${kind}Country`];
      return code && code !== facts.country ? `${kind}: ${countryName(code)}` : [];
    });
    return `the address’s country, ${countryName(facts.country ?? 'unknown')}, is not the customer’s (${others.join(', ')})`;
  },
};
