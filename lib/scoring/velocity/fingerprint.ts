import { randomBytes } from 'node:crypto';

/** 53 bits that stand for a string, in a fraction of its memory and whatever its length. */
export type Fingerprint = (text: string) => number;

function avalanche(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

/** @param secret so that nobody can craft a key that lands on someone else's counter */
export function fingerprintWith(secret: Buffer): Fingerprint {
  const [lowSeed, highSeed] = [secret.readInt32LE(0), secret.readInt32LE(4)];
  return (text) => {
    let low = lowSeed;
    let high = highSeed;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      low = Math.imul(low ^ code, 0xcc9e2d51);
      low = (low << 15) | (low >>> 17);
      high = (Math.imul(high ^ code, 0x1b873593) + low) | 0;
      high = (high << 13) | (high >>> 19);
    }
    return (avalanche(high ^ text.length) >>> 11) * 2 ** 32 + avalanche(low + high);
  };
}

/** For what does not outlive the process. */
export const fingerprint: Fingerprint = fingerprintWith(randomBytes(8));

/** For one observation, whose counters share a few keys and members between them. */
export function remembering(of: Fingerprint): Fingerprint {
  const texts: string[] = [];
  const ids: number[] = [];
  return (text) => {
    for (let index = 0; index < texts.length; index++) if (texts[index] === text) return ids[index] as number;
    const id = of(text);
    texts.push(text);
    ids.push(id);
    return id;
  };
}
