import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { outsidePostgres } from '@/bench/outside-postgres';
import { API_KEY, newDataDir } from '@/testing/app';
import { homeAddress, newEmail, PASSWORD } from '@/testing/customers';
import { codeBlocks } from '@/testing/manual';
import { reservePort } from '@/testing/ports';
import { expect, test } from './support/fixtures';
import { NGINX, startNginx } from './support/nginx';
import { serverActions } from './support/server-actions';
import { checksOf, post, signup } from './support/shop';

const scrape = (app, key = API_KEY) =>
  fetch(`${app.url}/api/v1/prometheus`, { headers: { authorization: `Bearer ${key}` } });

test('through failures, the log is JSON with no email or secret, and Prometheus is answered', async ({
  launch,
  staff,
}) => {
  test.setTimeout(300_000);
  const folder = newDataDir();
  const postgres = await outsidePostgres(folder, await reservePort());
  try {
    const app = await launch({ DATABASE_URL: postgres.url });
    const [email, admin] = [newEmail(), await staff(app)];
    const secrets = [email, API_KEY, PASSWORD, new URL(postgres.url).password, 'a-link-token'];
    const logged = (words) => expect.poll(() => app.run.output).toContain(words);
    const leak = `no room for ${email} with ${API_KEY} at ${postgres.url}`;
    await app.sql(
      `CREATE FUNCTION leak() RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN RAISE EXCEPTION '${leak}'; END $$`,
    );

    // Prisma's error in a route, which we log.
    await app.sql('ALTER TABLE "ShopAccount" ADD CONSTRAINT leak CHECK (leak())');
    expect((await signup(app, email)).status).toBe(503);
    await logged('no room for [email] with [redacted] at postgres://127.0.0.1');
    // Prisma's error in a page, which Next.js prints.
    await app.sql(
      'ALTER TABLE "Invitation" RENAME TO kept; CREATE VIEW "Invitation" AS SELECT * FROM kept WHERE (SELECT leak())',
    );
    await admin.request.get('/team');
    await expect.poll(() => app.run.output).toMatch(/"from":"console".*"cause":".*no room for \[email\]/);
    // What Next.js quotes of a request: a broken action's body, a header, and the path of a body that is too large.
    const { id, page } = serverActions().find(({ name }) => name === 'signInAction');
    const headers = { 'next-action': id, 'content-type': 'text/plain', origin: app.url };
    await post(app, page, `[{"password":${PASSWORD}}]`, { headers });
    await logged('[redacted] is not valid JSON');
    await post(app, '/verify/a-link-token', 'a'.repeat(2_200_000), { headers }).catch(() => undefined);
    await logged('/verify/[redacted]');
    // next-auth, which is handed an address that it rejects.
    await fetch(`${app.url}/api/auth/signin?callbackUrl=${email}`, { redirect: 'manual' });
    await logged('Sign-in failed');

    expect((await scrape(app, 'wrong')).status).toBe(401);
    // Tests give the watch a long patience, so a hang is scraped before anyone knows of it.
    for (const [fault, sign] of [
      [postgres.faults.hung, '\ngatehouse_reading_ok{part="cases"} 0'],
      [postgres.faults.stopped, '\ngatehouse_database_up 0'],
    ]) {
      await expect.poll(async () => (await scrape(app)).text()).toContain('\ngatehouse_cases_open 0');
      const end = await fault();
      const figures = await (await scrape(app)).text();
      expect(figures).toContain(
        'gatehouse_checks_total{action="signup",decision="allow",source="middleware"} 1',
      );
      expect(figures).not.toContain('\ngatehouse_cases_open ');
      await expect.poll(async () => (await scrape(app)).text()).toContain(sign);
      await end();
    }

    await app.stop();
    for (const secret of secrets) expect(app.run.output).not.toContain(secret);
    expect(app.run.output).not.toContain(PASSWORD.slice(0, 8));
    const serving = app.run.output.split(/is ready.*?\n\n/s)[1].trim();
    for (const line of serving.split('\n'))
      expect(JSON.parse(line)).toMatchObject({
        time: expect.any(String),
        level: expect.any(String),
        message: expect.any(String),
      });
  } finally {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  }
});

test('behind the manual’s nginx, the visitor’s address holds, and the System page shows how', async ({
  app,
  staff,
}) => {
  test.skip(!NGINX, 'nginx is not installed');
  const port = await reservePort();
  const stopNginx = startNginx((folder) => {
    const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj', '/CN=localhost'];
    const files = ['-keyout', `${folder}/privkey.pem`, '-out', `${folder}/fullchain.pem`];
    expect(spawnSync('openssl', [...request, ...files]).status).toBe(0);
    return codeBlocks('deploy.md', 'nginx')[0]
      .replace('127.0.0.1:3000', `127.0.0.1:${app.env.PORT}`)
      .replaceAll('/etc/ssl/gatehouse', folder)
      .replace('listen 443 ssl;', `listen 127.0.0.1:${port} ssl;`);
  });
  try {
    const [ip, email] = [homeAddress(), newEmail()];
    const admin = await staff(app, 'admin', {
      baseURL: `https://127.0.0.1:${port}`,
      ignoreHTTPSErrors: true,
      extraHTTPHeaders: { 'x-visitor': ip, 'x-forwarded-for': '8.8.8.8' },
    });
    await expect(() => admin.request.get('/api/ready')).toPass();
    await admin.goto('/system');
    const part = (name) => admin.locator('section', { has: admin.getByRole('heading', { name }) });
    await expect(part('This request’s address').getByRole('listitem')).toHaveText([
      /The socket127.0.0.1A trusted proxy/,
      new RegExp(`x-forwarded-for8.8.8.8, ${ip}`),
      new RegExp(`Entry 1 from the right${ip}Not a trusted proxy`),
      new RegExp(`The address${ip}`),
    ]);
    await expect(part('Database')).toContainText(/Postgres \d+/);

    // Past nginx's own default of 1 MB.
    const upload = await admin.request.post('/api/dashboard/imports?name=large.csv', {
      data: `ip,time\n${`${ip},2025-03-14\n`.repeat(60_000)}`,
    });
    expect(upload.status()).toBe(201);

    await admin.goto('/shop/signup');
    await admin.getByLabel('Email').fill(email);
    await admin.getByLabel('Password').fill(PASSWORD);
    await admin.getByRole('button', { name: 'Create account' }).click();
    await expect.poll(() => checksOf(app, { email })).toMatchObject([{ decision: 'allow', network: { ip } }]);
    await admin.close();
  } finally {
    stopNginx();
  }
});
