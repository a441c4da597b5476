const SLOT = 3;

/** 32 bits of a key's hash. Two of these, with other multipliers, make its fingerprint. */
function hashOf(key: string, multiplier: number): number {
  let hash = key.length;
  for (let at = 0; at < key.length; at++) {
    hash = Math.imul(hash ^ key.charCodeAt(at), multiplier);
    hash ^= hash >>> 15;
  }
  return hash | 0;
}

/** Without a row it only asks. */
export type FirstSeen = (key: string, row?: number) => number | undefined;

/**
 * Remembers the row in which each key came first, and gives it when the key comes again. It keeps 64-bit
 * fingerprints, some 24 MB for a million keys. It never misses a repeat; about one run of a million labels in
 * thirty million would be refused for a repeat that is none.
 */
export function firstSeen(): FirstSeen {
  /** Open addressing: each slot is the fingerprint's two halves and the row, which is 0 while it is free. */
  let slots = new Int32Array(SLOT * 1024);
  let count = 0;

  function slotOf(low: number, high: number): number {
    const mask = slots.length / SLOT - 1;
    for (let index = low & mask; ; index = (index + 1) & mask) {
      const at = index * SLOT;
      if (slots[at + 2] === 0 || (slots[at] === low && slots[at + 1] === high)) return at;
    }
  }

  function grow(): void {
    const old = slots;
    slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + 2] !== 0) slots.set(old.subarray(at, at + SLOT), slotOf(old[at] ?? 0, old[at + 1] ?? 0));
    }
  }

  return (key, row) => {
    const [low, high] = [hashOf(key, 0x9e3779b1), hashOf(key, 0x85ebca6b)];
    const at = slotOf(low, high);
    if (slots[at + 2] !== 0) return slots[at + 2];
    if (row === undefined) return undefined;
    slots.set([low, high, row], at);
    if (++count * 2 * SLOT > slots.length) grow();
    return undefined;
  };
}
