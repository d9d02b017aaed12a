/** Quick by default; `npm run fuzz` sets these. */
export const fuzzSettings = (numRuns: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: numRuns * Number(process.env.FUZZ_SCALE ?? 1),
});
