import { expect, test } from 'vitest';
import { impactSentence } from './impact-sentence';

const live = { goodFlagged: 100, fraudCaught: 50, cost: 900 };

test.each([
  [38, 49, 1040.2, '62 fewer good customers, caught 1 fewer fraud attempt, and cost about $140 more'],
  [1101, 53.6, 880, '1,001 more good customers, caught 4 more fraud attempts, and cost about $20 less'],
  [100.4, 49.7, 900.3, 'as many good customers, caught as many fraud attempts, and cost the same'],
])('a draft that flags %d and catches %d is put into words', (goodFlagged, fraudCaught, cost, words) => {
  expect(impactSentence(live, { goodFlagged, fraudCaught, cost }, 'USD')).toBe(
    `This draft would have flagged ${words}.`,
  );
});
