/**
 * Prisma's query compiler is WebAssembly. V8 would optimise much of it during a start, for a second of CPU and 70 MB.
 * With this budget it optimises only what stays busy.
 */
export const WASM_FLAG = '--wasm-tiering-budget=1000000000';
