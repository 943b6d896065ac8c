import { z } from 'zod';
import { isUuid, optional, wholeNumber } from './fields';

interface Position {
  createdAt: Date;
  id: string;
}

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

export interface PageRequest {
  limit: number;
  cursor?: Position;
}

export const cursorSchema = z.string().transform((text, context): Position => {
  const [time = '', id = ''] = Buffer.from(text, 'base64url').toString().split('_');
  if (/^-?\d{1,13}$/.test(time) && isUuid(id)) return { createdAt: new Date(Number(time)), id };
  context.addIssue('must be a nextCursor from an earlier page');
  return z.NEVER;
});

export const pageFields = {
  limit: optional(wholeNumber(1, 1000)).transform((limit) => limit ?? 100),
  cursor: optional(cursorSchema),
};

interface Older {
  createdAt?: { lte: Date };
  OR?: ({ createdAt: { lt: Date } } | { id: { lt: string } })[];
}

/** Rows after the cursor, newest first. The plain bound is what lets Postgres start its index scan there. */
export function olderThan(cursor: Position | undefined): Older {
  if (!cursor) return {};
  return {
    createdAt: { lte: cursor.createdAt },
    OR: [{ createdAt: { lt: cursor.createdAt } }, { id: { lt: cursor.id } }],
  };
}

/** @param rows fetched with one more than the limit, which shows whether another page follows */
export function toPage<Row extends Position, T>(
  rows: Row[],
  limit: number,
  convert: (row: Row) => T,
): Page<T> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    data: rows.slice(0, limit).map(convert),
    nextCursor: last ? Buffer.from(`${last.createdAt.getTime()}_${last.id}`).toString('base64url') : null,
  };
}
