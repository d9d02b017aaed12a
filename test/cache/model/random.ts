import fc from "fast-check";

/** Choices that follow from a seed, for inputs that depend too much on each other to be arbitraries. */
export function randomFrom(seed: number) {
  const pool = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 251 });
  let drawn = 0;
  // Each pass over the pool is shifted, so that it does not repeat the last.
  const next = () => (pool[drawn % pool.length]! + Math.floor(drawn++ / pool.length) * 3571) % 10_000;
  return {
    below: (limit: number) => next() % limit,
    chance: (probability: number) => next() < probability * 10_000,
    pick: <Value>(values: readonly Value[]): Value => values[next() % values.length]!,
  };
}

export type Random = ReturnType<typeof randomFrom>;
