import { singleton } from '@/lib/runtime/singleton';
import { MemoryVelocityStore } from './memory-store';
import type { VelocityStore } from './store';

/** The store that live traffic counts in. */
export function velocityStore(): VelocityStore {
  return singleton('velocity', () => new MemoryVelocityStore());
}
