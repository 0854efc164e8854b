/** How to tell that two things are one: a key for each side. An empty key pairs with nothing. */
export type Likeness<A, B> = readonly [(a: A) => string, (b: B) => string];

export interface Pairing<A, B> {
  readonly pairs: [A, B][];
  readonly onlyA: readonly A[];
  readonly onlyB: readonly B[];
}

/** Pairs one to one, by each likeness in turn, in time that grows with the lengths and not with their product. */
export function pairOff<A, B>(
  as: readonly A[],
  bs: readonly B[],
  likenesses: readonly Likeness<A, B>[],
): Pairing<A, B> {
  const pairs: [A, B][] = [];
  let [onlyA, onlyB] = [as, bs];
  for (const [keyOfA, keyOfB] of likenesses) {
    if (onlyA.length === 0 || onlyB.length === 0) break;
    const waiting = new Map<string, B[]>();
    for (const b of [...onlyB].reverse()) {
      const key = keyOfB(b);
      const equals = waiting.get(key) ?? [];
      equals.push(b);
      if (key !== '') waiting.set(key, equals);
    }
    const taken = new Set<B>();
    onlyA = onlyA.filter((a) => {
      const b = waiting.get(keyOfA(a))?.pop();
      if (b === undefined) return true;
      taken.add(b);
      pairs.push([a, b]);
      return false;
    });
    onlyB = onlyB.filter((b) => !taken.has(b));
  }
  return { pairs, onlyA, onlyB };
}
