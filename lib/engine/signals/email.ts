import { is } from '@/lib/engine/when';
import type { SignalDefinition } from './definition';

// Neither counts at login or password reset: the address was judged when the account was made.

export const disposableEmail: SignalDefinition = {
  id: 'disposable_email',
  title: 'Disposable email',
  actions: ['signup', 'checkout'],
  tiers: [{ when: is('disposableEmail'), points: 40 }],
  reason: ({ emailDomain }) => `${emailDomain ?? 'the email’s domain'} hands out disposable mailboxes`,
};

export const repeatedMailbox: SignalDefinition = {
  id: 'repeated_mailbox',
  title: 'Repeated mailbox',
  actions: ['signup'],
  tiers: [{ when: is('repeatedMailbox'), points: 40 }],
  reason: () => 'the same mailbox signed up before under another spelling',
};
