// What the browser script reports. All of it can be forged, so it only ever counts against a check.
import type { RoundTrips } from './connection.js';

/** The form field and the header in which a page sends its token. */
export const TOKEN_FIELD = 'gatehouse_browser';
export const TOKEN_HEADER = 'x-gatehouse-browser';

/** Starts what a form sends when it is submitted before a token has come. */
export const EARLY = 'early';

/** How a form was filled. `assisted` is autofill, a password manager or pasting. */
export const FILLINGS = ['typed', 'assisted', 'scripted', 'untouched'] as const;
export type Filling = (typeof FILLINGS)[number];

/** Traces of automation. `script/marks.ts` says how each is found. */
export const MARKS = ['webdriver', 'headless', 'driver', 'debugger', 'viewport', 'renamed'] as const;
export type Mark = (typeof MARKS)[number];

export const ENGINES = ['blink', 'gecko', 'webkit'] as const;
export type Engine = (typeof ENGINES)[number];

/** Android is `linux` and iOS is `apple`, since a phone that asks for the desktop site names its larger relative. */
export const SYSTEMS = ['windows', 'apple', 'linux'] as const;
export type System = (typeof SYSTEMS)[number];

export const TOKEN_STATES = ['valid', 'missing', 'expired', 'forged', 'replayed'] as const;
export type TokenState = (typeof TOKEN_STATES)[number];

/** What was seen of a browser when it asked for its token. */
export interface Seen {
  marks: Mark[];
  engine?: Engine;
  system?: System;
  timeZone?: string;
  fingerprint?: string;
}

export interface BrowserEvidence {
  /** Undefined where there is none, and none was expected. */
  token: TokenState | undefined;
  /** Checks that have brought this token, this one included. */
  uses?: number;
  seen?: Seen;
  filling?: Filling;
  roundTrips?: RoundTrips;
  /** How far the check's address is from the one that the token was given to. */
  moved?: 'no' | 'network' | 'country';
  /** Between the browser's clock and the nearest one in the address's country. */
  hoursFromCountry?: number;
  /** Undefined until the shop has seen enough browsers to say. */
  rarity?: Rarity;
}

/** How a fingerprint figures in the shop's own past. */
export interface Rarity {
  /** Good customers with any fingerprint, before the last 24 hours. */
  customers: number;
  /** Those of them with this one. */
  alike: number;
  customersPerDay: number;
  /** Accounts with this one that were labelled fraud. */
  frauds: number;
}
