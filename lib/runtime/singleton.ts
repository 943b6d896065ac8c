const KEY: unique symbol = Symbol.for('gatehouse.singletons');

/**
 * One value for the whole process. Middleware, routes and each hot reload are separate bundles with their own
 * module state, so a pool or an index kept in a module variable would exist several times.
 */
export function singleton<T>(name: string, create: () => T): T {
  const host = globalThis as { [KEY]?: Map<string, unknown> };
  host[KEY] ??= new Map();
  if (!host[KEY].has(name)) host[KEY].set(name, create());
  return host[KEY].get(name) as T;
}
