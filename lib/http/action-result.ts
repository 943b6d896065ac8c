import type { FieldProblem } from './refusal';

/** What every server action returns. Next.js hides the message of a thrown error, so a refusal travels as data. */
export type ActionResult<T = unknown> =
  { ok: true; data: T } | { ok: false; status: number; error: string; problems: FieldProblem[] };
