export interface PagePolicy {
  nonce: string;
  /** `npm run dev`: React rebuilds stacks with eval, and the overlay writes styles with no nonce. */
  development?: boolean;
  /** The one origin that the page may show in a frame. */
  frame?: string;
}

/** For an answer that is data, should a browser ever be made to show it as a page. */
export const INERT_POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export function contentPolicy({ nonce, development, frame = "'none'" }: PagePolicy): string {
  return [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ''}`,
    // Recharts, Radix and our own bars are laid out with style attributes, which cannot carry a nonce.
    "style-src 'self' 'unsafe-inline'",
    // Only a style element has selectors, which could read a page out letter by letter.
    `style-src-elem 'self' ${development ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    // ALTCHA's. A form reaches the verify page without loading a new document, so every page needs this.
    'worker-src blob:',
    `frame-src ${frame}`,
    // Single sign-on starts from a link, and a script leaves for a return address, so no form leads elsewhere.
    "form-action 'self'",
    "frame-ancestors 'none'",
    "base-uri 'none'",
    "object-src 'none'",
  ].join('; ');
}
