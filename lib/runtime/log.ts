type Fields = Record<string, string | number | boolean | null | undefined>;

/** The cause of a failure in one line. Prisma puts it last, after a quote of the query that may hold customer data. */
export function describeError(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0]);
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().split('\n').at(-1) ?? '';
}

/** One JSON line on standard error. Pass ids and counts, never secrets or customers' emails. */
export function log(level: 'info' | 'warn' | 'error', message: string, fields: Fields = {}): void {
  console.error(JSON.stringify({ time: new Date().toISOString(), level, message, ...fields }));
}
