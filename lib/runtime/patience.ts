// Counting ticks forgives a pause of this process, during which an answer may have been lying unread.
const TICKS = 4;

export const LATE: unique symbol = Symbol.for('gatehouse.late');

/**
 * The work's result, or LATE. Late work is not cancelled, and its failure goes unreported.
 * @param onSlow called once, after a quarter of the time
 */
export function within<T>(ms: number, work: Promise<T>, onSlow?: () => void): Promise<T | typeof LATE> {
  return new Promise((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks === 1) onSlow?.();
      if (ticks < TICKS) return;
      clearInterval(timer);
      resolve(LATE);
    }, ms / TICKS);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}
