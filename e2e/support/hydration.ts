/**
 * Runs in the browser, before the page's own scripts. Until React has hydrated every Suspense boundary, the document
 * is marked as disabled, so Playwright holds back a click or a fill however the page was reached.
 */
function disableUntilHydrated() {
  let ready = false;
  const mark = () => {
    if (ready) document.documentElement.removeAttribute('aria-disabled');
    else document.documentElement?.setAttribute('aria-disabled', 'true');
  };
  const finish = () => {
    ready = true;
    mark();
  };
  new MutationObserver(mark).observe(document, { childList: true });
  // A page from another server has no React to wait for.
  addEventListener('DOMContentLoaded', () => '__next_f' in window || finish());

  const SUSPENSE = 13;
  const waits = (first) => {
    for (let fiber = first; fiber; fiber = fiber.sibling) {
      const state = fiber.memoizedState;
      if (state?.isDehydrated || state?.dehydrated || (fiber.tag === SUSPENSE && state) || waits(fiber.child))
        return true;
    }
    return false;
  };
  const look = (root) => ready || waits(root.current) || finish();
  // React reports to its developer tools in production too: after a commit's effects, and for a commit without any.
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onPostCommitFiberRoot: (_id, root) => look(root),
    onCommitFiberRoot: (_id, root) => ready || requestIdleCallback(() => look(root)),
  };
}

/** Needed by hand only before a key or a file is sent to a page that a click has loaded in full. */
export function hydrated(page) {
  return page
    .locator('html:not([aria-disabled])')
    .describe('React to hydrate')
    .waitFor({ state: 'attached' });
}

/** Makes a page wait for React after every full navigation, except one with a `waitUntil` of its own. */
export async function awaitHydration(page) {
  await page.context().addInitScript(disableUntilHydrated);
  for (const name of ['goto', 'reload', 'goBack', 'goForward', 'waitForURL']) {
    const navigate = page[name].bind(page);
    page[name] = async (...args) => {
      const response = await navigate(...args);
      if (!args.at(-1)?.waitUntil) await hydrated(page);
      return response;
    };
  }
  return page;
}
