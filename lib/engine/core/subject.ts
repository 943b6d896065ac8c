/** Who and what a check is about, in the forms that counters and histories compare. */
export interface Subject {
  action?: string;
  /** The email, else the account id. */
  account?: string;
  /** The same with a mistyped provider put right, so that a typo is not one more account. */
  person?: string;
  accountId?: string;
  mailbox?: string;
  /** The customer has shown that the account is theirs. */
  proven?: boolean;
  /** The email was typed into the shop's own login or reset form, and may be a typo. */
  guessed?: boolean;
  /** The email's domain, unless strangers share it. */
  domain?: string;
  /** At a signup: the mailbox's name looks generated. */
  generated?: boolean;
  /** At a signup on such a domain: the name looks generated or has a number, as a firm's rarely do. */
  odd?: boolean;
  /** At a signup: what the mailbox shares with others that differ from it by a number. */
  series?: string;
  phone?: string;
  /** An IPv4 address or an IPv6 /64. Absent for a private one, which every visitor behind a proxy may have. */
  address?: string;
  /** Many people use that address, so it has no reputation and is nobody's own. */
  shared?: boolean;
  /** The IPv6 /56, which is often one home or office. */
  site?: string;
  /** The IPv4 /24 or IPv6 /48. */
  range?: string;
  device?: string;
  /** A checksum of the user agent. */
  agent?: number;
  /** The browser's fingerprint, which strangers may share. It is never proof of who someone is. */
  browser?: string;
  /** It is a checkout, or has a card or an amount. */
  paying?: boolean;
  /** Its fingerprint, else its first and last digits. */
  card?: string;
  /** Strangers' cards often share first and last digits, so only this links accounts. */
  fingerprint?: string;
  bin?: string;
  /** The bank called the card lost or stolen, or its security code wrong. */
  suspectCard?: boolean;
  /** The shipping address, the same however it is spelled. */
  shipping?: string;
  /** Tells one payment or login from another. */
  attempt?: string;
}
