export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isPlain = (value: unknown): value is Record<string, unknown> => isRecord(value) && !('toJSON' in value);

/** JSON with its keys in order, since Postgres gives them back in an order of its own. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, inner: unknown) =>
    isRecord(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner,
  );
}

const known = new WeakMap<object, string>();

/** The same, for a part of a policy, which is never changed in place. */
export function canonicalPart(part: object): string {
  if (!known.has(part)) known.set(part, canonical(part));
  return known.get(part) as string;
}

/** Whether the two have the same canonical JSON. An edit shares most of a policy with what it was, which is skipped. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSame(item ?? null, b[index] ?? null));
  if (isPlain(a) && isPlain(b)) return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
  return canonical(a) === canonical(b);
}
