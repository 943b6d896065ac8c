import type { Prisma } from '@/lib/db/generated/client';
import { addressFromWords, type Range } from '@/lib/intel/address';

/** As two bounds, which Postgres answers from the index on the address. */
export function inRange({ base, prefix }: Range): Prisma.CheckWhereInput {
  const last = base.words.map((word, index) => {
    const hostBits = Math.max(0, Math.min(32, (index + 1) * 32 - prefix));
    return word + (2 ** hostBits - 1);
  });
  return { ip: { gte: base.text, lte: addressFromWords(last).text } };
}
