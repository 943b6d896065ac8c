// Asks a condition of a whole block. The engine judges each distinct value once, and the rows follow their values.

import { type Comparison, type Condition, compileCondition } from '@/lib/engine/core/condition';
import { canonicalPart } from '@/lib/tuning/policy/canonical';
import type { Block } from '@/lib/tuning/policy/columns/block';
import { type Column, codeCount, valueOfCode } from '@/lib/tuning/policy/columns/column';
import { type Bits, bitsWhere, both, either, noBits, without } from './bits';

/** A row that is in neither is unknown. */
export interface Answer {
  yes: Bits;
  no: Bits;
}

const ORDERED: readonly string[] = ['atLeast', 'over', 'under', 'atMost'];

type Question = (value: unknown) => boolean | undefined;

const questions = new WeakMap<Comparison, Question>();

function questionOf(comparison: Comparison): Question {
  let question = questions.get(comparison);
  if (!question) {
    const test = compileCondition(comparison);
    const facts: Record<string, unknown> = {};
    question = (given) => {
      facts[comparison.fact] = given;
      return test(facts);
    };
    questions.set(comparison, question);
  }
  return question;
}

/** For each code, whether its value gives a yes, and whether it gives none at all. */
function tablesOf(column: Column, comparison: Comparison): [yes: Uint8Array, unknown: Uint8Array] {
  const ask = questionOf(comparison);
  const [yes, unknown] = [new Uint8Array(codeCount(column)), new Uint8Array(codeCount(column))];
  const answer = (code: number): boolean | undefined => ask(valueOfCode(column, code));
  const fill = (from: number, to: number): void => {
    const given = answer(from);
    if (given !== false) (given ? yes : unknown).fill(1, from, to);
  };
  let code = 1;
  const end = column.numbers.length + 1;
  if (end > 1 && ORDERED.includes(comparison.op)) {
    // Along ascending numbers the answer changes once at most.
    const first = answer(1);
    let [low, high] = [1, end];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (answer(middle) === first) low = middle;
      else high = middle;
    }
    fill(1, high);
    if (high < end) fill(high, end);
    code = end;
  }
  for (unknown[0] = 1; code < yes.length; code++) {
    const given = answer(code);
    if (given !== false) (given ? yes : unknown)[code] = 1;
  }
  return [yes, unknown];
}

export class Answers {
  readonly none: Bits;
  private readonly every: Bits;
  private readonly given = new Map<string, Answer>();
  private readonly known = new Map<Column, Bits>();

  constructor(readonly block: Block) {
    this.none = noBits(block.size);
    this.every = bitsWhere(new Uint8Array(block.size), Uint8Array.of(1));
  }

  /** The rows that have this fact, with a value that passes a test. */
  where(name: string, test: (value: never) => boolean): Bits {
    const column = this.block.columns.get(name);
    if (!column) return this.none;
    const table = new Uint8Array(codeCount(column)).map((_, code) =>
      Number(code > 0 && test(valueOfCode(column, code) as never)),
    );
    return table.includes(1) ? bitsWhere(column.codes, table) : this.none;
  }

  private compare(comparison: Comparison): Answer {
    const column = this.block.columns.get(comparison.fact);
    if (!column) return { yes: this.none, no: this.none };
    const [yesTable, unknownTable] = tablesOf(column, comparison);
    // Only a custom field with values of two types has more unknowns than absences.
    const mixed = unknownTable.includes(1, 1);
    const knownOf = (): Bits =>
      mixed || column.codes.indexOf(0) >= 0
        ? without(this.every, bitsWhere(column.codes, unknownTable))
        : this.every;
    if (!mixed && !this.known.has(column)) this.known.set(column, knownOf());
    const known = mixed ? knownOf() : (this.known.get(column) as Bits);
    if (!yesTable.includes(1)) return { yes: this.none, no: known };
    const yes = yesTable.includes(0, 1) ? bitsWhere(column.codes, yesTable) : known;
    return { yes, no: yes === known ? this.none : without(known, yes) };
  }

  /** @param condition must read facts only, not the score or a signal */
  to(condition: Condition): Answer {
    if ('signal' in condition) throw new Error('A signal is not a fact.');
    if ('not' in condition) {
      const { yes, no } = this.to(condition.not);
      return { yes: no, no: yes };
    }
    const key = canonicalPart(condition);
    const answer =
      this.given.get(key) ?? ('fact' in condition ? this.compare(condition) : this.combine(condition));
    this.given.set(key, answer);
    return answer;
  }

  private combine(condition: { all: Condition[] } | { any: Condition[] }): Answer {
    const isAll = 'all' in condition;
    const { every, none } = this;
    let [agreed, decided] = [every, none];
    for (const part of isAll ? condition.all : condition.any) {
      const { yes, no } = this.to(part);
      const [agrees, decides] = isAll ? [yes, no] : [no, yes];
      // Most facts are the same for a whole block.
      if (agreed === every || agrees === none) agreed = agrees;
      else if (agrees !== every && agreed !== none) agreed = both(agreed, agrees);
      if (decided === none || decides === every) decided = decides;
      else if (decides !== none && decided !== every) decided = either(decided, decides);
    }
    return isAll ? { yes: agreed, no: decided } : { yes: decided, no: agreed };
  }
}
