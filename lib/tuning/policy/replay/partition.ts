import type { Bits } from './bits';

/**
 * Numbers rows so that two get the same number only if they give the same answers. The numbers hold from one block to
 * the next, provided that each is asked the same questions in the same order.
 */
export class Partition {
  /** For each question, the number that a yes turns each number into. A no keeps its number. */
  private readonly steps: Int32Array[] = [];
  private count = 1;

  private branch(step: number, numbers: Int32Array, bits: Bits, among: Bits): void {
    let next = this.steps[step] ?? new Int32Array(16);
    for (let word = 0; word < bits.length; word++)
      for (let left = (bits[word] as number) & (among[word] as number); left !== 0; left &= left - 1) {
        const row = (word << 5) + 31 - Math.clz32(left & -left);
        const from = numbers[row] as number;
        if (from >= next.length) {
          const longer = new Int32Array(2 * from);
          longer.set(next);
          next = longer;
        }
        next[from] ||= this.count++;
        numbers[row] = next[from] as number;
      }
    this.steps[step] = next;
  }

  /** @param sets for each question, the rows that answer it with yes */
  number(size: number, among: Bits, sets: Bits[]): Int32Array {
    const numbers = new Int32Array(size);
    for (const [step, bits] of sets.entries()) this.branch(step, numbers, bits, among);
    return numbers;
  }
}
