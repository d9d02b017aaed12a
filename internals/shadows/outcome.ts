// For the verifying mode. A shadow runs a step of ours beside Apollo's own, whose outcome is the one that counts.
import type { DocumentNode } from "graphql";
import { noop } from "../dependencies.js";

/** Both outcomes of one step, each as plain data or as the message of what it threw. */
export type OnOutcomes = (query: DocumentNode | undefined, byApollo: unknown, ours: unknown) => void;

/** Whatever our side would log, Apollo's has logged already. */
export function outcomeOf(run: () => unknown): unknown {
  const { warn, error } = console;
  Object.assign(console, { warn: noop, error: noop });
  try {
    return run();
  } catch (thrown) {
    return { threw: (thrown as Error | undefined)?.message };
  } finally {
    Object.assign(console, { warn, error });
  }
}

/** Gives what Apollo's step gives, or throws what it throws, after `onOutcome` has seen it. */
export function observed<Result>(
  run: () => Result,
  view: (result: Result) => unknown,
  onOutcome: (outcome: unknown) => void,
): Result {
  let result: Result;
  try {
    result = run();
  } catch (error) {
    onOutcome({ threw: (error as Error | undefined)?.message });
    throw error;
  }
  onOutcome(view(result));
  return result;
}
