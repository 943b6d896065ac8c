export const V8_FLAGS = [
  // Prisma's query compiler is WebAssembly. V8 would optimise much of it during a start, for a second of CPU and 70 MB.
  // With this budget it optimises only what stays busy.
  '--wasm-tiering-budget=1000000000',
  // V8 can take a check's short-lived objects for lasting ones, and make them in the old heap from then on. That doubles
  // the CPU time of scoring.
  '--no-allocation-site-pretenuring',
];
