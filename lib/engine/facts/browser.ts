import { FILLINGS, type Mark, TOKEN_STATES } from '@/lib/engine/core/browser';
import { countryPhrase } from '@/lib/engine/core/country-name';
import { fact, factSet } from '@/lib/engine/core/fact-set';
import { PLACELESS_CLASSES } from '@/lib/engine/core/network-class';
import { all, any, atLeast, classIn, is, not } from '@/lib/engine/core/when';
import { network } from './network';

const SURE_MARKS: readonly Mark[] = ['webdriver', 'headless', 'driver'];
/** A person's browser can have one of these, but hardly with a debugger too. */
const WEAK_MARKS: readonly Mark[] = ['viewport', 'renamed'];

/** What the browser script saw. It can be forged, so no signal here takes points away. */
export const browser = factSet({
  reads: [network],
  facts: {
    browserToken: fact('text', 'Browser', 'Browser token', { options: TOKEN_STATES, impersonal: true }),
    browserTokenUses: fact('number', 'Browser', 'Checks that brought this token'),
    browserTokenMoved: fact('text', 'Browser', 'Token came from another', {
      options: ['no', 'network', 'country'],
      impersonal: true,
    }),
    drivenBrowser: fact('boolean', 'Browser', 'Driven or headless browser'),
    browserDebugger: fact('boolean', 'Browser', 'Debugger attached'),
    browserMarks: fact('text', 'Browser', 'Traces of automation', { impersonal: true }),
    formFilling: fact('text', 'Browser', 'How the form was filled', { options: FILLINGS, impersonal: true }),
    timeZone: fact('text', 'Browser', 'Time zone'),
    timeZoneGapHours: fact('number', 'Browser', 'Hours between the time zone and the address’s country'),
  },
  gather(facts, { browser: found }) {
    if (!found) return;
    facts.browserToken = found.token;
    facts.browserTokenUses = found.uses;
    facts.browserTokenMoved = found.moved;
    facts.formFilling = found.filling;
    facts.timeZoneGapHours = found.hoursFromCountry;
    if (!found.seen) return;
    const { marks, timeZone } = found.seen;
    facts.timeZone = timeZone;
    facts.browserMarks = marks.join(' ') || undefined;
    facts.browserDebugger = marks.includes('debugger');
    // A developer's open tools are a debugger too, so that alone is not enough.
    facts.drivenBrowser =
      marks.some((mark) => SURE_MARKS.includes(mark)) ||
      (facts.browserDebugger &&
        (marks.some((mark) => WEAK_MARKS.includes(mark)) || found.filling === 'scripted'));
  },
  signals: [
    {
      id: 'driven_browser',
      title: 'Driven browser',
      group: 'automation',
      tiers: [
        { when: is('drivenBrowser'), points: 40 },
        { when: is('browserDebugger'), points: 20 },
      ],
      reason: ({ drivenBrowser }) =>
        drivenBrowser
          ? 'a program was driving the browser'
          : 'a program or the developer tools were attached to the browser',
    },
    {
      id: 'no_human_input',
      title: 'Form filled by a script',
      group: 'automation',
      // A password manager can open a login page, fill it and send it, all by itself.
      actions: ['signup', 'checkout', 'password_reset'],
      tiers: [{ when: is('formFilling', 'scripted'), points: 25 }],
      reason: () => 'the form was filled with no key, pointer or touch',
    },
    {
      id: 'bad_token',
      title: 'Bad browser token',
      tiers: [
        // Reloading the page that answered a form sends its token once more.
        { when: any(is('browserToken', 'forged'), atLeast('browserTokenUses', 4)), points: 40 },
        { when: is('browserTokenMoved', 'country'), points: 25 },
        { when: is('browserToken', 'replayed'), points: 20 },
        // As when a phone leaves its Wi-Fi.
        { when: is('browserTokenMoved', 'network'), points: 10 },
      ],
      reason: ({ browserToken, browserTokenMoved }) => {
        if (browserToken === 'forged') return 'the browser’s token was forged';
        return browserToken === 'replayed'
          ? 'the browser’s token had been used before'
          : `the browser’s token was given out in another ${browserTokenMoved}`;
      },
    },
    {
      id: 'missing_token',
      title: 'No browser token',
      neverBlocks: true,
      tiers: [{ when: is('browserToken', 'missing'), points: 10 }],
      reason: () => 'no token came from the browser script, though one was expected',
    },
    {
      id: 'far_time_zone',
      title: 'Time zone far from the address',
      group: 'place',
      tiers: [{ when: all(atLeast('timeZoneGapHours', 3), not(classIn(...PLACELESS_CLASSES))), points: 15 }],
      reason: ({ timeZoneGapHours, country }) =>
        `the browser’s clock is ${timeZoneGapHours} hours from any in ${countryPhrase(country ?? 'the address’s country')}`,
    },
  ],
});
