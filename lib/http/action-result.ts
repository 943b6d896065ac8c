import type { FieldProblem } from './refusal';

/** What every server action returns. Next.js hides the message of a thrown error, so a refusal travels as data. */
export type ActionResult<T = unknown> =
  { ok: true; data: T } | { ok: false; status: number; error: string; problems: FieldProblem[] };

/** Also Next.js's own limit for a server action. */
export const MAX_ACTION_BYTES = 1024 * 1024;
export const ACTION_TOO_LARGE = 'That is too much to send at once: the limit is 1 MiB.';
