import type { Engine } from '@/lib/engine/core/browser';
import type { Report } from '../report';
import { attempt } from './attempt';
import { findMarks, readHints } from './marks';
import { digestOfTraits } from './traits';

/** By what the browser can do, since its user agent is the thing in doubt. */
function findEngine(): Engine | undefined {
  if (CSS.supports('-moz-appearance', 'none')) return 'gecko';
  if ('webkitTemporaryStorage' in navigator) return 'blink';
  return 'GestureEvent' in window ? 'webkit' : undefined;
}

let traits: string | undefined;

/** All that the script tells the server. */
export async function describeBrowser(): Promise<Report> {
  await readHints();
  traits ??= attempt(digestOfTraits);
  return {
    marks: findMarks(),
    engine: attempt(findEngine),
    platform: navigator.platform?.slice(0, 64),
    timeZone: attempt(() => Intl.DateTimeFormat().resolvedOptions().timeZone),
    traits,
  };
}
