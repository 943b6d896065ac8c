import { setTimeout as sleep } from 'node:timers/promises';
import { disposableEmail, homeAddress, hostingAddress, newEmail } from '@/testing/customers';
import { expect } from './fixtures';

const CUSTOMERS = [
  () => ({ ip: homeAddress(), email: newEmail() }),
  () => ({ ip: hostingAddress(), email: newEmail() }),
  () => ({ ip: hostingAddress(), email: disposableEmail() }),
];

/** Clients that post checks of every decision until stopped. A request that gets no answer is in `dropped`. */
export function startLoad(app, { clients = 8, pauseMs = 0 } = {}) {
  const load = { answers: [], dropped: [], running: true, stop: undefined };
  let sent = 0;
  const client = async () => {
    while (load.running) {
      const n = sent++;
      const headers = n % 5 === 0 ? { 'idempotency-key': `${app.run.child.pid}-${n}` } : {};
      await app.api('/checks', { action: 'signup', ...CUSTOMERS[n % 3]() }, headers).then(
        (answer) => load.answers.push(answer),
        async (error) => {
          load.dropped.push(error.cause?.code);
          await sleep(50);
        },
      );
      await sleep(pauseMs);
    }
  };
  const finished = Promise.all(Array.from({ length: clients }, client));
  load.stop = () => {
    load.running = false;
    return finished;
  };
  return load;
}

export async function moreAnswers(load, count: number) {
  const wanted = load.answers.length + count;
  await expect.poll(() => load.answers.length, { intervals: [50] }).toBeGreaterThanOrEqual(wanted);
}

/** Each answer is one row of the log, with the decision and the case that the caller was told. */
export async function expectAllLogged(app, answers) {
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201]));
  const told = answers.map(({ body }) => `${body.id} ${body.decision} ${body.case?.id ?? ''}`).sort();
  const logged = async () => {
    const rows = await app.sql(
      `SELECT concat(c.id, ' ', c.enforced, ' ', k.id) AS line FROM "Check" c
       LEFT JOIN "Case" k ON k."checkId" = c.id AND k.outcome IS NULL WHERE c.input->>'email' = ANY($1)`,
      [answers.map(({ body }) => body.email)],
    );
    return rows.map(({ line }) => line).sort();
  };
  await expect.poll(logged).toEqual(told);
}
