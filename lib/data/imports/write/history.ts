import { NO_ADDRESS } from '@/lib/engine/core/fields';
import { saveInBatches } from '@/lib/platform/db/batches';
import { db } from '@/lib/platform/db/client';
import { copyRows } from '@/lib/platform/db/copy';
import { MINUTE_MS, SECOND_MS } from '@/lib/platform/runtime/durations';
import { latest, saveAttacks } from '@/lib/scoring/attacks/save';
import type { AttackChange, AttackWatch } from '@/lib/scoring/attacks/watch';
import type { CheckRecord } from '@/lib/scoring/check/record';
import { type Filed, markRows, marksOf, type Outcomes, refreshMarks } from '@/lib/scoring/history/marks';
import { OfflineScorer } from '@/lib/scoring/pipeline/offline';
import { metricsFinalBefore } from '@/lib/tuning/metrics/final-before';
import type { PastEvent } from '../kinds/history';
import { addNewLabels, type Wanted } from './add-labels';
import { addNewLogins, addNewPayments, type NewPayment } from './add-outcomes';
import { earlierChecks } from './earlier-checks';
import { eventIds } from './identity';
import { ImportHistory } from './import-history';
import { noteChecks, notingOutcomes } from './journal';
import { countLabels, type Run } from './run';

interface Scored {
  /** Its facts are JSON already: as objects, thousands that wait for Postgres would keep the garbage collector busy. */
  check: Omit<CheckRecord, 'facts'> & { facts: string };
  marks: Filed[];
  event: PastEvent;
  /** What the detector made of it, and of the outcomes before it. */
  attacks: AttackChange[];
}

type Logged = Pick<CheckRecord, 'id' | 'action' | 'source' | 'externalId' | 'createdAt' | 'ip' | 'account'>;

function reportSequels(scorer: OfflineScorer, check: CheckRecord, event: PastEvent): void {
  const { label, labelledAt, login, payments = [] } = event;
  for (const { status, ref, details, at = event.at } of payments)
    scorer.report(check, at, { payment: { ...details, status, paymentRef: ref || undefined } });
  if (login) scorer.report(check, event.at, { login });
  // With no time of its own, a label would tell the other rows what nobody knew yet.
  if (label && labelledAt !== undefined) scorer.report(check, labelledAt, { label });
}

async function* scoreInOrder(
  scorer: OfflineScorer,
  events: AsyncIterable<PastEvent>,
  last: number,
): AsyncGenerator<Scored> {
  const idOf = eventIds();
  let catchUp: ReturnType<typeof earlierChecks> | undefined;
  for await (const event of events) {
    catchUp ??= earlierChecks(scorer.velocity, event.at, last);
    await catchUp(event.at);
    const { check } = await scorer.score(event.input, event.at, idOf(event));
    const attacks = scorer.watch.takeChanges();
    reportSequels(scorer, check, event);
    const { label = null, login: loginStatus = null } = event;
    // A draft in shadow is compared on live traffic only.
    const row = { ...check, facts: JSON.stringify(check.facts), shadow: null, label, loginStatus };
    yield { check: row, marks: marksOf(check, outcomesOf(event)), event, attacks };
  }
}

/**
 * The same order was scored live, or was imported from an export that had its address or its customer and this one has
 * not, or the other way round, or before a spreadsheet cut the seconds from its time.
 */
function isSameOrder({ action, createdAt, ip, account }: Logged, logged: Logged): boolean {
  if (logged.action !== action || logged.source === 'demo') return false;
  if (logged.source !== 'import') return true;
  const cut = logged.createdAt.getTime() - createdAt.getTime();
  if (createdAt.getTime() % MINUTE_MS === 0 && cut > 0 && cut < MINUTE_MS) return true;
  const otherAddress = ip !== logged.ip && ip !== NO_ADDRESS && logged.ip !== NO_ADDRESS;
  const otherEmail = account !== logged.account && account?.includes('@') && logged.account?.includes('@');
  return Math.abs(cut) < SECOND_MS && !otherAddress && !otherEmail;
}

/** For each event that the log already has, its check's id. */
async function alreadyLogged(batch: Scored[]): Promise<Map<string, string>> {
  const ids = batch.map(({ check }) => check.id);
  const orderIds = [...new Set(batch.flatMap(({ check }) => check.externalId ?? []))];
  // OFFSET 0 forces one index probe for each order. With statistics that the import has outrun, the planner would
  // read the whole table for every batch.
  const rows = await db().$queryRaw<Logged[]>`
    SELECT id, action, source::text, "externalId", "createdAt", host(ip) AS ip, account
    FROM "Check" WHERE id = ANY (${ids}::uuid[])
    UNION ALL
    SELECT same.* FROM unnest(${orderIds}::text[]) AS wanted, LATERAL (
      SELECT id, action, source::text, "externalId", "createdAt", host(ip) AS ip, account
    FROM "Check" WHERE "externalId" = wanted OFFSET 0
    ) same
    ORDER BY "createdAt"`;
  const found = new Map(rows.map(({ id }) => [id, id]));
  for (const { check } of rows.length > 0 ? batch : []) {
    if (!check.externalId || found.has(check.id)) continue;
    const same = rows.findLast((row) => row.externalId === check.externalId && isSameOrder(check, row));
    if (same) found.set(check.id, same.id);
  }
  return found;
}

function labelOf({ label, labelledAt = Date.now() }: PastEvent, checkId: string): Wanted[] {
  return label ? [{ checkId, value: label, createdAt: new Date(labelledAt) }] : [];
}

function paymentsOf({ payments = [], at: eventAt }: PastEvent, checkId: string): NewPayment[] {
  return payments.map(({ status, ref, details, at = eventAt }) => ({
    checkId,
    status,
    ref,
    details,
    createdAt: new Date(at),
  }));
}

function outcomesOf({ at, login, label, labelledAt = Date.now(), payments = [] }: PastEvent): Outcomes {
  const paid = payments.find(({ status }) => status === 'succeeded');
  return {
    paidAt: paid && (paid.at ?? at),
    loggedInAt: login === 'succeeded' ? at : null,
    fraudAt: label === 'fraud' ? labelledAt : null,
    cards: payments.map(({ details }) => details),
  };
}

/** One transaction, so that an interrupted import leaves no check without its label. */
async function insert(fresh: Scored[], attacks: AttackChange[], run: Run): Promise<void> {
  const { client, actor, report } = run;
  const labels = fresh.flatMap(({ check, event }) => labelOf(event, check.id));
  await client.query('BEGIN');
  await copyRows(
    client,
    'Check',
    fresh.map(({ check }) => check),
  );
  await copyRows(
    client,
    'Label',
    labels.map((label) => ({ ...label, source: 'import', actor })),
  );
  await copyRows(
    client,
    'Payment',
    fresh.flatMap(({ check, event }) => paymentsOf(event, check.id)),
  );
  await copyRows(client, 'Mark', markRows(fresh.flatMap(({ marks }) => marks)));
  await noteChecks(
    run,
    fresh.map(({ check }) => check.id),
    attacks.map(({ attack }) => attack.id),
  );
  await client.query('COMMIT');
  countLabels(report, labels);
}

/** A later export knows of chargebacks, payments and logins that the first did not. */
async function addOutcomes(known: { id: string; event: PastEvent }[], run: Run): Promise<void> {
  const { actor, report } = run;
  const labels = known.flatMap(({ id, event }) => labelOf(event, id));
  const payments = known.flatMap(({ id, event }) => paymentsOf(event, id));
  const logins = known.flatMap(({ id, event }) => (event.login ? { id, status: event.login } : []));
  if (labels.length + payments.length + logins.length === 0) return;
  const [labelled, paid, loggedIn] = await db().$transaction((tx) =>
    notingOutcomes(
      tx,
      run,
      known.map(({ id }) => id),
      async () => {
        const added = [
          await addNewLabels(tx, labels, { source: 'import', actor }),
          await addNewPayments(tx, payments),
          await addNewLogins(tx, logins),
        ] as const;
        await refreshMarks(tx, [...added[1], ...added[2]]);
        return added;
      },
    ),
  );
  countLabels(report, labelled);
  for (const _ of paid) report.note('Added a payment’s outcome to a check that was already there.');
  for (const _ of loggedIn) report.note('Added a login’s outcome to a check that was already there.');
}

async function save(batch: Scored[], run: Run): Promise<void> {
  const { report } = run;
  const logged = await alreadyLogged(batch);
  const [fresh, repeated]: [Scored[], Scored[]] = [[], []];
  for (const each of batch) {
    (logged.has(each.check.id) ? repeated : fresh).push(each);
    if (!logged.has(each.check.id)) logged.set(each.check.id, each.check.id);
  }
  const attacks = latest(batch.flatMap((each) => each.attacks));
  await insert(fresh, attacks, run);
  await saveAttacks(db(), attacks);
  report.counts.imported += fresh.length;
  report.counts.duplicates += repeated.length;
  const finalBefore = await metricsFinalBefore();
  for (const { check } of fresh)
    if (finalBefore && check.createdAt < finalBefore)
      report.note('Left out of the metrics, which retention has made final for that day');
  await addOutcomes(
    repeated.map(({ check, event }) => ({ id: logged.get(check.id) as string, event })),
    run,
  );
}

/** A file's attacks are over with the file. One whose checks were all in the log already has nothing to show. */
async function endImportedAttacks(watch: AttackWatch, last: number, run: Run): Promise<void> {
  watch.review(last, true);
  const attacks = watch.takeChanges();
  await noteChecks(
    run,
    [],
    attacks.map(({ attack }) => attack.id),
  );
  await saveAttacks(db(), attacks);
  await db().$executeRaw`
    DELETE FROM "Attack" a WHERE origin = 'import' AND NOT EXISTS (SELECT FROM "Check" WHERE "attackId" = a.id)`;
}

/** @param events in time order, up to `last` */
export async function writeHistory(events: AsyncIterable<PastEvent>, last: number, run: Run): Promise<void> {
  const history = new ImportHistory();
  const scorer = new OfflineScorer('import', undefined, history);
  const scored = scoreInOrder(scorer, history.reading(events, last), last);
  await saveInBatches(scored, (batch) => save(batch, run), run.onProgress);
  await scorer.advance(last);
  await endImportedAttacks(scorer.watch, last, run);
  // Until autovacuum comes round, the planner would take these tables to be as small as they were.
  if (run.report.counts.imported >= 1000) await db().$executeRaw`ANALYZE "Check", "Label", "Payment", "Mark"`;
}
