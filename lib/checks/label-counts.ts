import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';

export interface LabelCounts {
  total: number;
  fraud: number;
  legit: number;
}

export async function labelCounts(where: Prisma.CheckWhereInput): Promise<LabelCounts> {
  const groups = await db().check.groupBy({ by: ['label'], where, _count: true });
  const count = (label: string): number => groups.find((group) => group.label === label)?._count ?? 0;
  return {
    total: groups.reduce((sum, { _count }) => sum + _count, 0),
    fraud: count('fraud'),
    legit: count('legit'),
  };
}
