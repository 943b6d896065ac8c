import { fact, factSet } from '@/lib/engine/core/fact-set';
import { all, any, atLeast, is, under } from '@/lib/engine/core/when';

export const ATTACK_KINDS = ['card_testing', 'credential_stuffing', 'signup_farm'] as const;

/** The pipeline sets these after the rest, since an attack's pattern is made of other facts. */
export const attack = factSet({
  facts: {
    attack: fact('text', 'Velocity', 'Fits an attack', { options: ATTACK_KINDS, impersonal: true }),
    attackPercent: fact('number', 'Velocity', 'Percent of fitting checks that are the attack’s'),
    ordinaryFitPercent: fact('number', 'Velocity', 'Percent of ordinary newcomers who would fit the attack'),
  },
  signals: [
    {
      id: 'attack',
      title: 'Fits an attack',
      group: 'attack',
      // Some who fit are good customers.
      neverBlocks: true,
      tiers: [
        {
          when: any(
            atLeast('attackPercent', 80),
            all(atLeast('attackPercent', 30), under('ordinaryFitPercent', 15)),
            // A login is only asked for a code, so it is enough that most who fit are the attack's.
            all(atLeast('attackPercent', 50), is('attack', 'credential_stuffing')),
          ),
          points: 45,
        },
        { when: atLeast('attackPercent', 0), points: 15 },
      ],
      reason: ({ attack: kind = 'attack' }) => `it fits the ${kind.replace('_', ' ')} that was under way`,
    },
  ],
});
