export type SearchParams = Record<string, string | string[] | undefined>;

/** The same page with some parameters changed. Undefined removes one. */
export function withQuery(
  path: string,
  current: SearchParams,
  changes: Record<string, string | number | undefined> = {},
): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries({ ...current, ...changes })) {
    if (value !== undefined && value !== '') query.set(name, String(value));
  }
  return query.size > 0 ? `${path}?${query}` : path;
}
