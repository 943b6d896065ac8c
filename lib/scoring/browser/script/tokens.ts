// Tokens are fetched ahead of need, so that a submit never waits for one.
import type { Step } from '@/lib/scoring/connection/trips';
import type { Grant, TokenSet } from '../report';
import { listen } from './attempt';
import { describeBrowser } from './describe';
import { makeTrips } from './trips';

const LOOK_EVERY_MS = 30_000;
const GIVE_UP_MS = 10_000;
const PAUSE_AFTER_FAILURE_MS = 15_000;
/** A receipt is for one address, and some browsers change theirs at every turn. */
const MOST_TIMINGS = 3;

export class Tokens {
  /** The first stays in the forms, for a page that reads its fields unannounced. The rest are handed out once each. */
  private sets: TokenSet[] = [];
  private renewAt = 0;
  private expiresAt = 0;
  private pausedUntil = 0;
  private asking: Promise<void> | undefined;
  private timings = 0;
  private isTiming = false;
  private receipt: string | undefined;
  onArrival: (() => void) | undefined;

  constructor(
    private readonly url: string,
    private readonly signal: AbortSignal,
  ) {
    const renewIfOld = (): void => {
      if (!document.hidden && Date.now() > this.renewAt) this.renew();
    };
    const timer = setInterval(renewIfOld, LOOK_EVERY_MS);
    signal.addEventListener('abort', () => clearInterval(timer));
    listen(['visibilitychange', 'focusin', 'pointerdown'], signal, renewIfOld);
    // A token is tied to the network that asked for it.
    listen(['online'], signal, () => this.renew());
  }

  resting(): TokenSet | undefined {
    return this.usable()[0];
  }

  take(): TokenSet | undefined {
    const set = this.usable().length > 1 ? this.sets.pop() : undefined;
    if (this.usable().length <= 2) this.renew();
    return set;
  }

  /** Never rejects. */
  renew(): Promise<void> {
    if (Date.now() < this.pausedUntil) return Promise.resolve();
    this.asking ??= this.ask()
      .catch(() => {
        this.pausedUntil = Date.now() + PAUSE_AFTER_FAILURE_MS;
      })
      .finally(() => {
        this.asking = undefined;
      });
    return this.asking;
  }

  private usable(): TokenSet[] {
    return Date.now() < this.expiresAt ? this.sets : [];
  }

  private async post<Answer>(path: string, body: string): Promise<Answer> {
    // As plain text and with no cookies, another origin needs no preflight.
    const response = await fetch(this.url + path, {
      method: 'POST',
      body,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      signal: AbortSignal.timeout?.(GIVE_UP_MS),
    });
    if (!response.ok) throw new Error(String(response.status));
    return (await response.json()) as Answer;
  }

  /** Meanwhile the first tokens serve. Never rejects. */
  private async time(ticket: string): Promise<void> {
    if (this.isTiming || this.timings++ >= MOST_TIMINGS) return;
    this.isTiming = true;
    const send = (next: string): Promise<Step> => this.post('/trips', next);
    this.receipt = await makeTrips(ticket, send, this.signal).catch(() => undefined);
    await this.asking;
    this.isTiming = false;
    if (this.receipt && !this.signal.aborted) this.renew();
  }

  private async ask(): Promise<void> {
    const askedAt = Date.now();
    const report = JSON.stringify({ ...(await describeBrowser()), receipt: this.receipt });
    const { tokens, lifetimeMs, ticket } = await this.post<Grant>('', report);
    if (this.signal.aborted) return;
    this.sets = tokens;
    this.renewAt = askedAt + lifetimeMs / 2;
    this.expiresAt = askedAt + lifetimeMs;
    this.onArrival?.();
    if (ticket) this.time(ticket);
  }
}
