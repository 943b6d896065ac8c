import { request } from 'node:http';
import { BROWSER, homeAddress, PASSWORD } from '@/testing/customers';

/** A POST with the path, headers and body exactly as given, which `fetch` would tidy. */
export function post(app, path: string, body, { ip = homeAddress(), headers = {}, method = 'POST' } = {}) {
  const payload = typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body);
  const all = {
    'content-type': 'application/json',
    'user-agent': BROWSER,
    'x-forwarded-for': ip,
    ...headers,
  };
  return new Promise((resolve, reject) => {
    const sent = request(
      { host: '127.0.0.1', port: app.env.PORT, path, method, headers: all, agent: false },
      async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        const json = /json/.test(response.headers['content-type'] ?? '');
        const cookie = (response.headers['set-cookie'] ?? []).map((line) => line.split(';')[0]).join('; ');
        resolve({
          status: response.statusCode,
          headers: response.headers,
          cookie,
          text,
          body: json ? JSON.parse(text) : undefined,
        });
      },
    );
    sent.setTimeout(90_000, () => sent.destroy(new Error(`${method} ${path} was not answered.`)));
    sent.on('error', reject).end(payload);
  });
}

export const signup = (app, email: string, options = {}) =>
  post(app, '/api/signup', { email, password: PASSWORD }, options);
export const login = (app, email: string, options = {}) =>
  post(app, '/api/login', { email, password: PASSWORD }, options);

export function checkout(app, email: string, options = {}, fields = {}) {
  return post(
    app,
    '/api/checkout',
    { email, items: [{ sku: 'gooseneck-kettle', quantity: 1 }], billingCountry: 'US', ...fields },
    options,
  );
}

/** The checks that match a filter of the API, newest first. */
export async function checksOf(app, filter) {
  return (await app.api(`/checks?${new URLSearchParams({ limit: '1000', ...filter })}`)).body.data;
}

export async function submitCredentials(page, path: string, email: string, button: string) {
  await page.goto(path);
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: button, exact: true }).click();
}

export const accounts = (app, email: string) =>
  app.sql('SELECT status FROM "ShopAccount" WHERE email = $1', [email]);
