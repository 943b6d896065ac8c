import type { Benchmark } from './benchmark';

/** Each is imported only in the process that runs it. */
export const BENCHMARKS: Record<string, () => Promise<Benchmark>> = {
  scoring: async () => (await import('./scoring')).measureScoring,
  import: async () => (await import('./import')).measureImport,
  intel: async () => (await import('./intel')).measureIntel,
  tuning: async () => (await import('./tuning')).measureTuning,
  metrics: async () => (await import('./metrics')).measureMetrics,
};
