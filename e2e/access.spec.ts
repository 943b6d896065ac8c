import { readFileSync } from 'node:fs';
import { newEmail } from '@/testing/customers';
import { ACTIONS, ADMIN_PAGES, ROUTES } from './support/access-table';
import { addUser, expect, signIn, test } from './support/fixtures';
import { dashboardPages, pathsUnder } from './support/pages';
import { callAction, serverActions } from './support/server-actions';
import { signup } from './support/shop';

const ROLES = ['viewer', 'reviewer', 'admin'];

/** A cookie header for each kind of visitor. A shop customer must fare no better than nobody. */
async function visitors(app, browser) {
  const cookies = { nobody: '', customer: (await signup(app, newEmail())).cookie };
  for (const role of ROLES) {
    const context = await browser.newContext();
    await signIn(context, app, await addUser(app, role));
    cookies[role] = (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
    await context.close();
  }
  return Object.entries(cookies);
}

function expected(who: string, least: string) {
  if (!ROLES.includes(who)) return 401;
  return ROLES.indexOf(who) < ROLES.indexOf(least) ? 403 : 'admitted';
}

const verdictOf = (status: number) =>
  status === 401 || status === 403 || status >= 500 ? status : 'admitted';

test('every server action admits exactly its roles', async ({ app, browser }) => {
  const actions = serverActions().map((action) => ({ ...action, name: action.name.replace(/Action$/, '') }));
  expect(actions.map(({ name }) => name).sort()).toEqual(Object.keys(ACTIONS).sort());
  const everyone = await visitors(app, browser);
  for (const { id, name, page } of actions.filter((action) => ACTIONS[action.name] !== 'anyone')) {
    for (const [who, cookie] of everyone) {
      // No action takes this input, so one that admits the caller then refuses it with a 400 and changes nothing.
      const status = Number(
        /"ok":false,"status":(\d+)/.exec(
          await callAction(app, page, id, ['probe'], { headers: { cookie } }),
        )?.[1],
      );
      expect(status === 400 ? 'admitted' : status, `${who} calling ${name}`).toBe(
        expected(who, ACTIONS[name]),
      );
    }
  }
});

test('every dashboard route admits exactly its roles, and no other site', async ({ app, browser }) => {
  const routes = pathsUnder('app/api/dashboard', 'route.ts').flatMap((path) =>
    [
      ...readFileSync(`app/api/dashboard${path}/route.ts`, 'utf8').matchAll(
        /export (?:const|async function) (GET|POST|PUT|DELETE)/g,
      ),
    ].map(([, method]) => `${method} ${path}`),
  );
  expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());
  const everyone = await visitors(app, browser);
  for (const route of routes) {
    const [method, path] = route.split(' ');
    const call = async (headers) =>
      verdictOf(
        (await fetch(`${app.url}/api/dashboard${path.replace(/\[\w+\]/, 'x')}`, { method, headers })).status,
      );
    for (const [who, cookie] of everyone)
      expect(await call({ cookie }), `${who} calling ${route}`).toBe(expected(who, ROUTES[route]));
    if (method !== 'GET')
      expect(await call({ cookie: everyone.at(-1)[1], origin: 'https://elsewhere.example' }), route).toBe(
        403,
      );
  }
});

test('every page admits exactly its roles, even without its layout', async ({ app, browser }) => {
  // With this tree, Next.js renders the page alone.
  const tree = encodeURIComponent(
    JSON.stringify([
      '',
      { children: ['(dashboard)', { children: ['other', { children: ['__PAGE__', {}] }] }] },
    ]),
  );
  const everyone = await visitors(app, browser);
  for (const path of dashboardPages()) {
    for (const [who, cookie] of everyone) {
      const headers = { cookie, rsc: '1', 'next-router-state-tree': tree };
      const payload = await (await fetch(app.url + path.replace(/\[\w+\]/, 'x'), { headers })).text();
      const sentTo = /NEXT_REDIRECT;\w+;\/(sign-in|not-allowed)/.exec(payload)?.[1];
      const least = ADMIN_PAGES.includes(path) ? 'admin' : 'viewer';
      expect({ 'sign-in': 401, 'not-allowed': 403 }[sentTo] ?? 'admitted', `${who} opening ${path}`).toBe(
        expected(who, least),
      );
    }
  }
});
