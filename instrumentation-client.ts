import { setNonce } from 'get-nonce';

// Runs in the browser before anything else, so that two libraries keep within the content security policy.

// An open Radix dialog locks scrolling with a style element. Only the nonce that the document came with is valid.
setNonce(document.querySelector<HTMLScriptElement>('script[nonce]')?.nonce ?? '');
// Zod would try eval. Importing it to say so would add it to every page.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
