// Addresses here are only ever sent as text. Nothing connects to them.

// Starts apart in each test worker, so that workers who share a server never share an address.
let serial = Number(process.env.TEST_WORKER_INDEX ?? 0) * 4000;

function next(prefix: string) {
  serial++;
  return `${prefix}.${(serial >> 7) & 127}.${(serial & 127) + 1}`;
}

/** A new address at Comcast, in the United States. */
export const homeAddress = () => next('73.162');

/** A new address at DigitalOcean, which is hosting even with no feeds. */
export const hostingAddress = () => next('159.89');

export const newEmail = (domain = 'example.com') => `customer${++serial}@${domain}`;
export const disposableEmail = () => newEmail('mailinator.com');

export const PASSWORD = 'a long enough password';
export const BROWSER =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36';
