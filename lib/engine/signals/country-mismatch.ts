import { countryPhrase } from '@/lib/engine/country-name';
import { all, atLeast, classIn, not } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

const KINDS = ['billing', 'shipping', 'card', 'signup'] as const;
const AND = new Intl.ListFormat('en-GB');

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
    const differing = KINDS.filter(
      (kind) => facts[`${kind}Country`] && facts[`${kind}Country`] !== facts.country,
    );
    const others = new Set(differing.map((kind) => countryPhrase(facts[`${kind}Country`] ?? '')));
    const subject = `the ${AND.format(differing)} ${differing.length === 1 ? 'country is' : 'countries are'}`;
    return `${subject} ${AND.format(others)}, while the IP address is in ${countryPhrase(facts.country ?? 'another')}`;
  },
};
