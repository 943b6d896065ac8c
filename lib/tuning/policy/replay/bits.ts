// Sets of a block's rows, 32 to a word. Bits past the last row are never set.

export type Bits = Int32Array;

const SLAB_WORDS = 2 ** 16;
let slab = new Int32Array();
let used = 0;

/** A pass makes a great many small sets, and a buffer for each would cost more than filling it. */
function allocate(words: number): Bits {
  if (used + words > slab.length) [slab, used] = [new Int32Array(Math.max(words, SLAB_WORDS)), 0];
  used += words;
  return slab.subarray(used - words, used);
}

export function noBits(size: number): Bits {
  return allocate((size + 31) >>> 5);
}

export function bitsOf(rows: ArrayLike<number>, size: number): Bits {
  const bits = noBits(size);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    bits[row >>> 5] = (bits[row >>> 5] as number) | (1 << row);
  }
  return bits;
}

/** Codes come in three widths, and a loop that meets only one runs twice as fast. */
let wide = new Uint32Array();

/** The rows whose code the table marks with 1. */
export function bitsWhere(given: ArrayLike<number>, table: Uint8Array): Bits {
  const { length } = given;
  if (wide.length < length) wide = new Uint32Array(length);
  const codes = wide;
  codes.set(given);
  const bits = noBits(length);
  for (let start = 0; start < length; start += 32) {
    const end = Math.min(start + 32, length);
    let word = 0;
    for (let row = start; row < end; row++) word |= (table[codes[row] as number] as number) << row;
    bits[start >>> 5] = word;
  }
  return bits;
}

export function both(a: Bits, b: Bits): Bits {
  const bits = allocate(a.length);
  for (let word = 0; word < a.length; word++) bits[word] = (a[word] as number) & (b[word] as number);
  return bits;
}

export function either(a: Bits, b: Bits): Bits {
  const bits = allocate(a.length);
  for (let word = 0; word < a.length; word++) bits[word] = (a[word] as number) | (b[word] as number);
  return bits;
}

export function without(a: Bits, b: Bits): Bits {
  const bits = allocate(a.length);
  for (let word = 0; word < a.length; word++) bits[word] = (a[word] as number) & ~(b[word] as number);
  return bits;
}

export function hasBit(bits: Bits, row: number): number {
  return ((bits[row >>> 5] as number) >>> row) & 1;
}

export function countBits(bits: Bits): number {
  let count = 0;
  for (let word = 0; word < bits.length; word++) {
    let left = bits[word] as number;
    left -= (left >>> 1) & 0x55555555;
    left = (left & 0x33333333) + ((left >>> 2) & 0x33333333);
    count += Math.imul((left + (left >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

export function addWhere(totals: Int32Array, bits: Bits, amount: number): void {
  for (let word = 0; word < bits.length; word++)
    for (let left = bits[word] as number; left !== 0; left &= left - 1) {
      const row = (word << 5) + 31 - Math.clz32(left & -left);
      totals[row] = (totals[row] as number) + amount;
    }
}
