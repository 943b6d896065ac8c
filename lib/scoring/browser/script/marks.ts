import { MARKS, type Mark } from '@/lib/engine/core/browser';
import { attempt } from './attempt';

const DRIVER_GLOBAL =
  /^(?:\$?cdc_|__playwright|__pw[A-Z_]|_*puppeteer_|__(?:webdriver|selenium|fxdriver|driver)_|__nightmare$|_phantom$|callPhantom$|domAutomation|Cypress$)/;

interface Hints {
  brands: { brand: string }[];
  mobile: boolean;
  getHighEntropyValues(names: string[]): Promise<{ fullVersionList?: unknown[] }>;
}

const hints = (): Hints | undefined => (navigator as { userAgentData?: Hints }).userAgentData;

function saysHeadless(): boolean {
  const names = [navigator.userAgent, ...(hints()?.brands ?? []).map(({ brand }) => brand)];
  return names.some((name) => name.includes('HeadlessChrome'));
}

/** Chromium looks inside a console call's arguments only when something listens on its debugging protocol. */
function hasDebugger(): boolean {
  // A page's error reporter may have wrapped the console, and would look inside too.
  if (!hints() || !String(console.groupEnd).includes('[native code]')) return false;
  let inspected = false;
  const notice = (): string[] => {
    inspected = true;
    return [];
  };
  const errors = Error as { prepareStackTrace?: unknown };
  const pagesOwn = errors.prepareStackTrace;
  errors.prepareStackTrace = notice;
  try {
    // Older versions list an object's keys, and newer ones only write out an error's stack. This call prints nothing.
    const bait = [new Error(), Object.create(new Proxy({}, { ownKeys: notice }))];
    (console.groupEnd as (...values: unknown[]) => void)(...bait);
  } finally {
    errors.prepareStackTrace = pagesOwn;
  }
  return inspected;
}

let renamed = false;

/** Chromium blanks its full version once its user agent has been replaced. Apps do that to their web views too. */
export async function readHints(): Promise<void> {
  const known = attempt(hints);
  if (!known || known.mobile) return;
  const found = await attempt(() => known.getHighEntropyValues(['fullVersionList']).catch(() => undefined));
  renamed = found?.fullVersionList?.length === 0;
}

/** The sizes that Puppeteer and Playwright give a page unless they are told otherwise. */
function hasDriversViewport(): boolean {
  return ['800x600', '1280x720'].includes(`${innerWidth}x${innerHeight}`);
}

const TESTS: Record<Mark, () => boolean> = {
  webdriver: () => navigator.webdriver,
  headless: saysHeadless,
  driver: () => Object.getOwnPropertyNames(window).some((name) => DRIVER_GLOBAL.test(name)),
  debugger: hasDebugger,
  viewport: hasDriversViewport,
  renamed: () => renamed,
};

export function findMarks(): Mark[] {
  return MARKS.filter((mark) => attempt(TESTS[mark]));
}
