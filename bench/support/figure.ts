/** One measured line of the report. */
export interface Figure {
  measure: string;
  /** Our value and the peer's, with units. */
  ours: string;
  peer: string;
  /** The ratio or size that the target speaks of. */
  result: string;
  target?: string;
  met?: boolean;
}

/** What each `bench/suites/*.ts` exports by default. */
export interface Suite {
  title: string;
  method: string;
  /** Takes minutes, so it runs only when named or under `--all`. */
  slow?: boolean;
  run(): Promise<Figure[]>;
}

export const milliseconds = (time: number): string => `${Number(time.toPrecision(3))} ms`;
export const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(2)} KB`;
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** A figure for "at least `target` times faster than the peer". */
export function speedup(measure: string, ours: number, peer: number, target?: number): Figure {
  const ratio = peer / ours;
  return {
    measure,
    ours: milliseconds(ours),
    peer: milliseconds(peer),
    result: `${Number(ratio.toPrecision(3))}x faster`,
    ...(target !== undefined && { target: `${target}x or more`, met: ratio >= target }),
  };
}

/** A figure for "at most `target` times the peer's cost". */
export function cost(
  measure: string,
  ours: number,
  peer: number,
  target?: number,
  unit: (value: number) => string = milliseconds,
): Figure {
  const ratio = ours / peer;
  return {
    measure,
    ours: unit(ours),
    peer: unit(peer),
    result: `${ratio.toFixed(2)}x the cost`,
    ...(target !== undefined && { target: `${target}x or less`, met: ratio <= target }),
  };
}

/** A figure for "at most `limit` bytes". */
export function size(measure: string, bytes: number, limit: number): Figure {
  const result = kilobytes(bytes);
  return {
    measure,
    ours: result,
    peer: "",
    result,
    target: `${kilobytes(limit)} or less`,
    met: bytes <= limit,
  };
}
