import { domainToASCII } from 'node:url';

export interface Email {
  /** As typed, in lower case. This names the account. */
  address: string;
  domain: string;
  /** The same for every spelling that reaches one inbox. */
  mailbox: string;
  /** A privacy service that forwards to a lasting inbox. Disposable lists keep adding these by mistake. */
  forwarding: boolean;
}

const FORWARDING_RELAYS = new Set([
  ...['privaterelay.appleid.com', 'private.icloud.com', 'duck.com', 'mozmail.com', 'relay.firefox.com'],
  ...['simplelogin.com', 'simplelogin.co', 'simplelogin.fr', 'simplelogin.io', 'slmail.me', 'slmails.com'],
  ...['aleeas.com', 'silomails.com', '8alias.com', '8shield.net', 'dralias.com'],
  ...['passmail.com', 'passmail.net', 'passinbox.com', 'passfwd.com'],
  ...['addy.io', 'anonaddy.com', 'anonaddy.me', '33mail.com'],
]);

/** Domains that deliver the same local part to the same inbox. */
const DOMAIN_ALIASES = new Map([
  ['googlemail.com', 'gmail.com'],
  ['me.com', 'icloud.com'],
  ['mac.com', 'icloud.com'],
  ['protonmail.com', 'proton.me'],
  ['protonmail.ch', 'proton.me'],
  ['pm.me', 'proton.me'],
  ['ya.ru', 'yandex.ru'],
  ['yandex.com', 'yandex.ru'],
]);

/** Characters that a provider ignores in the local part. */
const IGNORED = new Map([
  ['gmail.com', /\./g],
  ['proton.me', /[._-]/g],
]);

/** The domain and each of its parents, most specific first. */
export function domainAndParents(domain: string): string[] {
  const found = [domain];
  for (let dot = domain.indexOf('.'); dot !== -1; dot = domain.indexOf('.', dot + 1))
    found.push(domain.slice(dot + 1));
  return found;
}

/** Lower case, punycode and no final dot, so that a look-alike spelling cannot dodge a list. */
export function normaliseDomain(text: string): string {
  const domain = /^[a-z0-9.-]*$/.test(text) ? text : domainToASCII(text) || text.toLowerCase();
  return domain.endsWith('.') ? domain.slice(0, -1) : domain;
}

export function parseEmail(text: string): Email {
  const address = text.trim().toLowerCase();
  const at = address.lastIndexOf('@');
  const domain = normaliseDomain(address.slice(at + 1));
  const provider = DOMAIN_ALIASES.get(domain) ?? domain;
  const local = address.slice(0, at);
  const untagged = local.split('+', 1)[0] || local;
  const ignored = IGNORED.get(provider);
  return {
    address,
    domain,
    mailbox: `${ignored ? untagged.replace(ignored, '') : untagged}@${provider}`,
    forwarding: domainAndParents(domain).some((name) => FORWARDING_RELAYS.has(name)),
  };
}
