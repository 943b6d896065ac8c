/** What one outcome says: who made the check, from where, and what for. Times are in milliseconds. */
export interface Mark {
  checkId: string;
  /** When the outcome became known. */
  at: number;
  /** When a fraud label took it back. */
  until?: number;
  checkedAt: number;
  proven?: boolean;
  accountId?: string;
  device?: string;
  /** A checksum of the user agent. */
  agent?: number;
  /** Absent for an address that many people share. */
  address?: string;
  /** Absent where the network says nothing of the customer's whereabouts. */
  country?: string;
  asn?: number;
  shipping?: string;
  card?: string;
  amount?: number;
}

/** A fraud label on one of these follows the customer. */
export const LINKS = ['card', 'device', 'mailbox', 'account', 'shipping'] as const;
export type Link = (typeof LINKS)[number];

/** A label also counts against these, but lightly, since others may come to use them. */
export type Blamed = Link | 'address' | 'domain';

/** Marks of fraud under what they blame, then the account's own. Each list has the newest first. */
export type Past = Partial<
  Record<Blamed | 'paid' | 'firstPaid' | 'visits' | 'ownDevice' | 'signup' | 'owner', readonly Mark[]>
>;
