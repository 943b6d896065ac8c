import type { CheckInput, Verdict } from './types.js';

/** What a route adds to a check. The middleware supplies the rest. */
export type Described = Omit<CheckInput, 'action' | 'ip'>;

/** The same words whatever the cause, so that the visitor learns nothing. */
export function refusalBody({ reference }: Verdict): { error: string; reference: string | null } {
  return {
    error:
      'Sorry, we could not complete this request. If you think that is a mistake, please quote the reference.',
    reference,
  };
}
