export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export interface RaceOptions {
  warmups?: number;
  rounds?: number;
}

/** The median milliseconds of each contender. They take turns, so that drift in the machine hits all alike. */
export async function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  { warmups = 5, rounds = 15 }: RaceOptions = {},
): Promise<Record<Name, number>> {
  const entries = (Object.keys(contenders) as Name[]).map((name) => ({ name, times: [] as number[] }));
  for (let round = -warmups; round < rounds; round++) {
    for (const { name, times } of round % 2 ? entries.toReversed() : entries) {
      const start = performance.now();
      await contenders[name]();
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}
