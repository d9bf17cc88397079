const WORDS = 624;
const MIDDLE_WORD = 397;

/** MT19937, seeded and drawn as CPython's `random` does, because the competition places its vehicles that way. */
export class Random {
  private readonly words = new Uint32Array(WORDS);
  private next = WORDS;

  constructor(seed: number) {
    const words = this.words;
    const mixed = (index: number, factor: number): number =>
      Math.imul(words[index - 1] ^ (words[index - 1] >>> 30), factor);
    words[0] = 19650218;
    for (let index = 1; index < WORDS; index++) words[index] = mixed(index, 1812433253) + index;
    let index = 1;
    for (let step = 0; step < 2 * WORDS - 1; step++) {
      words[index] =
        step < WORDS
          ? (words[index] ^ mixed(index, 1664525)) + seed
          : (words[index] ^ mixed(index, 1566083941)) - index;
      if (++index === WORDS) {
        words[0] = words[WORDS - 1];
        index = 1;
      }
    }
    words[0] = 0x80000000;
  }

  uint32(): number {
    if (this.next === WORDS) this.twist();
    let word = this.words[this.next++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  /** A whole number from 0 to `bound` - 1. */
  below(bound: number): number {
    for (;;) {
      const value = this.uint32() >>> Math.clz32(bound);
      if (value < bound) return value;
    }
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return this.uint32() / 2 ** 32;
  }

  private twist(): void {
    const words = this.words;
    for (let index = 0; index < WORDS; index++) {
      const joined = (words[index] & 0x80000000) | (words[(index + 1) % WORDS] & 0x7fffffff);
      words[index] = words[(index + MIDDLE_WORD) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    }
    this.next = 0;
  }
}

/** Where the competition starts each vehicle of a fleet. */
export function competitionStartFactories(fleetSize: number, factoryCount: number): number[] {
  const random = new Random(0);
  return Array.from({ length: fleetSize }, () => random.below(factoryCount));
}

/** A well-mixed 32-bit number from two, by the finaliser of MurmurHash3. */
export function mixSeed(seed: number, salt: number): number {
  let mixed = Math.imul(seed, 0x9e3779b1) ^ salt;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}
