/** Most keys are seen once, and so have one member and one time. */
const INLINE = 2;
/** Slot 0 holds nothing. It ends each chain, and joins the two ends of the order of use. */
const NONE = 0;

// A slot's fields lie together, so that reaching it misses the processor's cache once. First come its key and its inline numbers.
const FLOATS = 5;
const WORDS = 2 * FLOATS;
const LENGTH = 6;
/** The next slot of the same bucket, or of the free ones. */
const CHAIN = 7;
const NEWER = 8;
const OLDER = 9;

/**
 * Lists of numbers under fingerprints, which forgets the least recently used. It lives in typed arrays, at about 45 bytes
 * a key. A cache of objects takes four times that, and the garbage collector has to walk it.
 */
export class RecentLists {
  private readonly floats: Float64Array;
  private readonly words: Uint32Array;
  /** By slot. Entries are emptied, not deleted: V8 slows down on a key that is deleted and added again and again. */
  private readonly long = new Map<number, number[] | undefined>();
  /** It grows with the keys, so that a counter with few of them stays in the processor's cache. */
  private buckets = new Uint32Array(256);
  private free = NONE;
  private slotsUsed = 0;
  private numbers = 0;

  /** @param maxNumbers bounds all lists together, since a few busy keys can weigh as much as many quiet ones */
  constructor(
    private readonly maxKeys: number,
    private readonly maxNumbers: number,
  ) {
    const slots = maxKeys + 1;
    this.floats = new Float64Array(slots * FLOATS);
    this.words = new Uint32Array(this.floats.buffer);
  }

  /** Brings a key's place into the processor's cache. The result means nothing, but V8 drops a read that is not used. */
  fetch(key: number): number {
    return this.field(this.buckets[this.bucketOf(key)] as number, LENGTH);
  }

  /** Does not count as a use. A change to the list must be followed by `set`. */
  peek(key: number): number[] | undefined {
    const slot = this.slotOf(key);
    return slot === NONE ? undefined : this.listAt(slot);
  }

  set(key: number, list: number[]): void {
    let slot = this.slotOf(key);
    const grown = list.length - this.field(slot, LENGTH);
    if (slot !== NONE && list.length > 0 && this.numbers + grown <= this.maxNumbers) this.empty(slot);
    else {
      if (slot !== NONE) this.delete(key);
      if (list.length === 0) return;
      slot = this.newSlot(key, list.length);
    }
    this.link(this.field(NONE, OLDER), slot);
    this.link(slot, NONE);
    this.words[slot * WORDS + LENGTH] = list.length;
    this.numbers += list.length;
    if (list.length > INLINE) this.long.set(slot, list);
    else
      for (let index = 0; index < list.length; index++)
        this.floats[slot * FLOATS + 1 + index] = list[index] as number;
  }

  delete(key: number): void {
    const slot = this.slotOf(key);
    if (slot === NONE) return;
    const bucket = this.bucketOf(key);
    let before = this.buckets[bucket] as number;
    if (before === slot) this.buckets[bucket] = this.field(slot, CHAIN);
    else {
      while (this.field(before, CHAIN) !== slot) before = this.field(before, CHAIN);
      this.words[before * WORDS + CHAIN] = this.field(slot, CHAIN);
    }
    this.empty(slot);
    this.words[slot * WORDS + CHAIN] = this.free;
    this.free = slot;
  }

  /** The lists that are `wanted`, least recently used first, each as its key, its length and its numbers. */
  pack(wanted: (list: number[]) => boolean): Float64Array {
    const packed = new Float64Array(2 * this.slotsUsed + this.numbers);
    let end = 0;
    for (let slot = this.field(NONE, NEWER); slot !== NONE; slot = this.field(slot, NEWER)) {
      const list = this.listAt(slot);
      if (!wanted(list)) continue;
      packed[end++] = this.keyAt(slot);
      packed[end++] = list.length;
      for (const number of list) packed[end++] = number;
    }
    return packed.subarray(0, end);
  }

  /** @param merge for a key that has a list already */
  unpack(packed: Float64Array, merge: (own: number[], other: number[]) => number[]): void {
    for (let at = 0; at < packed.length; ) {
      const [key, length] = [packed[at++] as number, packed[at++] as number];
      const list = new Array<number>(length);
      for (let index = 0; index < length; index++) list[index] = packed[at++] as number;
      const own = this.peek(key);
      this.set(key, own ? merge(own, list) : list);
    }
  }

  private field(slot: number, field: number): number {
    return this.words[slot * WORDS + field] as number;
  }

  private keyAt(slot: number): number {
    return this.floats[slot * FLOATS] as number;
  }

  private listAt(slot: number): number[] {
    const length = this.field(slot, LENGTH);
    if (length > INLINE) return this.long.get(slot) as number[];
    const first = this.floats[slot * FLOATS + 1] as number;
    return length === INLINE ? [first, this.floats[slot * FLOATS + 2] as number] : [first];
  }

  /** Makes room for so many numbers under a key that has no slot. */
  private newSlot(key: number, numbers: number): number {
    while (this.numbers > 0 && (this.isFull() || this.numbers + numbers > this.maxNumbers))
      this.delete(this.keyAt(this.field(NONE, NEWER)));
    if (this.slotsUsed > this.buckets.length) this.grow();
    const slot = this.free || ++this.slotsUsed;
    this.free = this.field(slot, CHAIN);
    this.floats[slot * FLOATS] = key;
    this.addToBucket(slot);
    return slot;
  }

  private addToBucket(slot: number): void {
    const bucket = this.bucketOf(this.keyAt(slot));
    this.words[slot * WORDS + CHAIN] = this.buckets[bucket] as number;
    this.buckets[bucket] = slot;
  }

  private grow(): void {
    this.buckets = new Uint32Array(4 * this.buckets.length);
    for (let slot = this.field(NONE, NEWER); slot !== NONE; slot = this.field(slot, NEWER))
      this.addToBucket(slot);
  }

  /** Drops its list, and takes it out of the order of use. */
  private empty(slot: number): void {
    this.link(this.field(slot, OLDER), this.field(slot, NEWER));
    const length = this.field(slot, LENGTH);
    this.numbers -= length;
    if (length > INLINE) this.long.set(slot, undefined);
  }

  private isFull(): boolean {
    return this.free === NONE && this.slotsUsed === this.maxKeys;
  }

  private bucketOf(key: number): number {
    return key & (this.buckets.length - 1);
  }

  private slotOf(key: number): number {
    let slot = this.buckets[this.bucketOf(key)] as number;
    while (slot !== NONE && this.keyAt(slot) !== key) slot = this.field(slot, CHAIN);
    return slot;
  }

  private link(older: number, newer: number): void {
    this.words[older * WORDS + NEWER] = newer;
    this.words[newer * WORDS + OLDER] = older;
  }
}
