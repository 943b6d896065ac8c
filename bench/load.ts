import autocannon from 'autocannon';
import { quantile } from './benchmark';

export interface Target {
  url: string;
  /** Makes the headers and body of each POST. Without it, the requests are GETs. */
  next?: () => { headers: Record<string, string>; body: string };
  /** Any other answer fails the benchmark. */
  statuses: number[];
}

export interface Round {
  perSecond: number;
  latenciesMs: number[];
  statuses: Map<number, number>;
}

export function runRound(
  { url, next, statuses }: Target,
  connections: number,
  amount: number,
): Promise<Round> {
  const round: Round = { perSecond: 0, latenciesMs: [], statuses: new Map() };
  const requests: autocannon.Request[] = [
    next ? { method: 'POST', setupRequest: (request) => Object.assign(request, next()) } : {},
  ];
  return new Promise((resolve, reject) => {
    let started = 0;
    const run = autocannon(
      { url, connections, amount, requests, sampleInt: 20 } as autocannon.Options,
      (error) => {
        const odd = [...round.statuses.keys()].find((status) => !statuses.includes(status));
        if (error || odd) reject(error ?? new Error(`${url} answered ${odd}.`));
        else if (round.latenciesMs.length !== amount) reject(new Error(`${url} left requests unanswered.`));
        else resolve(round);
      },
    );
    run.on('response', (_client, status, _bytes, ms) => {
      started ||= performance.now() - ms;
      round.perSecond = (1000 * round.latenciesMs.push(ms)) / (performance.now() - started);
      round.statuses.set(status, (round.statuses.get(status) ?? 0) + 1);
    });
  });
}

/** One round of each target in turn, starting one further on each time, so that drift favours none. */
export async function alternate<Name extends string>(
  targets: Record<Name, Target>,
  { rounds, connections, amount }: { rounds: number; connections: number; amount: number },
): Promise<Record<Name, Round[]>> {
  const names = Object.keys(targets) as Name[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Round[]])) as Record<Name, Round[]>;
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length] as Name;
      results[name].push(await runRound(targets[name], connections, amount));
    }
  }
  return results;
}

export function medianRate(rounds: Round[]): number {
  return quantile(
    rounds.map(({ perSecond }) => perSecond),
    0.5,
  );
}

/** The median of the ratios of neighbouring rounds. */
export function medianRatio(over: Round[], under: Round[]): number {
  return quantile(
    over.map(({ perSecond }, index) => perSecond / (under[index]?.perSecond ?? Number.NaN)),
    0.5,
  );
}

export function medianLatency(rounds: Round[]): number {
  return quantile(
    rounds.flatMap(({ latenciesMs }) => latenciesMs),
    0.5,
  );
}

export function countOf(rounds: Round[], status?: number): number {
  return rounds.reduce(
    (sum, { latenciesMs, statuses }) => sum + (status ? (statuses.get(status) ?? 0) : latenciesMs.length),
    0,
  );
}
