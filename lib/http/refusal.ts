import type { z } from 'zod';

export interface FieldProblem {
  field: string;
  message: string;
}

/** A request that cannot be carried out, for a reason that its sender may read. Routes and forms both show it. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly status: 400 | 401 | 403 | 404 | 405 | 409 | 410 | 413 | 415 | 422 | 429 | 503,
    message: string,
    readonly problems: FieldProblem[] = [],
  ) {
    super(message);
  }
}

/** Goes by name, because each bundle has its own copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === 'Refusal';
}

export function badField(field: string, message: string, status: Refusal['status'] = 400): Refusal {
  return new Refusal(status, `${field} ${message}.`, [{ field, message }]);
}

const MOST_PROBLEMS = 10;

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}`;
  if (issue.code === 'unrecognized_keys')
    return `has no field ${JSON.stringify(issue.keys[0]?.slice(0, 40))}`;
  if (issue.code !== 'invalid_type') return undefined;
  const kinds: Record<string, string> = {
    string: 'text',
    array: 'a list',
    object: 'an object',
    boolean: 'true or false',
  };
  return issue.input === undefined
    ? 'is required'
    : `must be ${kinds[issue.expected] ?? `a ${issue.expected}`}`;
}

type Parsed<T> = { data: T; refusal?: undefined } | { data?: undefined; refusal: Refusal };

/** @param whole what to call the data when the fault is not in one field */
export function tryParse<T>(schema: z.ZodType<T>, data: unknown, whole: string = 'body'): Parsed<T> {
  const parsed = schema.safeParse(data, { error: plainMessage });
  if (parsed.success) return { data: parsed.data };
  const problems = parsed.error.issues
    .slice(0, MOST_PROBLEMS)
    .map(({ path, message }) => ({ field: path.map(String).join('.').slice(0, 200) || whole, message }));
  return {
    refusal: new Refusal(
      400,
      problems.map(({ field, message }) => `${field} ${message}.`).join(' '),
      problems,
    ),
  };
}

/** @throws Refusal that names each bad field */
export function parseOrRefuse<T>(schema: z.ZodType<T>, data: unknown, whole?: string): T {
  const parsed = tryParse(schema, data, whole);
  if (parsed.refusal) throw parsed.refusal;
  return parsed.data;
}
