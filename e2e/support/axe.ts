import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';

const adapter = createRequire(import.meta.url).resolve('@axe-core/playwright');
const AXE = readFileSync(createRequire(adapter).resolve('axe-core/axe.min.js'), 'utf8');

/** Runs in the browser, and hands back only the violations: the full result takes longer to copy than to make. */
async function analyse(rules) {
  // A colour that is caught halfway through a fade is nobody's fault.
  const still = new CSSStyleSheet();
  still.replaceSync('* { transition: none !important }');
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, still];
  const options = { resultTypes: ['violations'], ...(rules && { runOnly: rules }) };
  const { violations } = await window.axe.run(document, options);
  return violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map(({ html }) => `${id}: ${html.slice(0, 200)}`),
  );
}

/** What axe finds wrong with a page, by all its rules or by those named. */
export async function violationsOf(page, rules = undefined) {
  // Next.js streams the title, and it may come after the content.
  await expect(page).toHaveTitle(/./);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE};undefined`);
  return page.evaluate(analyse, rules);
}
