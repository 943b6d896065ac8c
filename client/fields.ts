/** A JSON or form body. It comes from the visitor, so a value may be missing or of another type. */
export type Fields = Record<string, string | undefined>;

export interface Read {
  fields: Fields;
  /** Whether a field that has been read had several values, of which the handler might take another. */
  ambiguous: () => boolean;
}

/** Reads the body both as JSON and as a form, since a handler may do either whatever the content type says. */
export async function readFields(body: ArrayBuffer, headers: Headers): Promise<Read> {
  const [json, form] = await Promise.all([
    new Response(body).json().catch(() => null),
    new Response(body, { headers }).formData().catch(() => []),
  ]);
  const values = new Map<string, Set<unknown>>();
  for (const [name, value] of [...(typeof json === 'object' ? Object.entries(json ?? {}) : []), ...form]) {
    values.set(name, (values.get(name) ?? new Set()).add(value));
  }

  // Only the fields that are scored matter: a form may well repeat its checkboxes.
  let ambiguous = false;
  const fields: Fields = {};
  for (const [name, [first, ...others]] of values) {
    const get = (): unknown => {
      ambiguous ||= others.length > 0;
      return first;
    };
    Object.defineProperty(fields, name, { get, enumerable: true });
  }
  return { fields, ambiguous: () => ambiguous };
}
