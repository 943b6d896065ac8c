import { job } from '@/lib/jobs/job';
import { mailIsSetUp } from '@/lib/mail/send';
import { MINUTE_MS, SECOND_MS } from '@/lib/runtime/durations';
import { forgetOldResets, mailResetLinks } from '@/lib/shop/password-reset';
import { forgetOldLogins } from '@/lib/shop/pending-login';
import { forgetOldUses } from './allowance';
import { mailOutcomes } from './outcome-mail';

/** Starts the background work on the customer's side, and returns the functions that stop it. */
export function startCustomerTasks(): (() => Promise<void>)[] {
  const tidy = job('delete expired logins, resets and limits', 10 * MINUTE_MS, () =>
    Promise.all([forgetOldUses(), forgetOldLogins(), forgetOldResets()]),
  );
  if (!mailIsSetUp()) return [tidy];
  return [
    tidy,
    job('email outcomes', 3 * SECOND_MS, mailOutcomes),
    job('email reset links', SECOND_MS, mailResetLinks),
  ];
}
