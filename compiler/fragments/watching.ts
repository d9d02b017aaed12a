// Whether this process builds more than once. Only what reads its options a single time has to ask.
import { basename } from "node:path";

const isSet = (name: string): boolean => !["", "false", "0", undefined].includes(process.env[name]);

/** What hosts set before they read a config. */
const WATCH_VARIABLES = ["ROLLUP_WATCH", "WEBPACK_SERVE", "WEBPACK_WATCH"];

const WATCH_FLAG = /^--watch(All|-all)?(=true)?$/;
const WATCH_WORD = /^(-w|watch|serve|dev)$/;

function vitestWatches(args: readonly string[]): boolean {
  if (args.some((argument) => /^(run|--run|--no-watch|--watch=false)$/.test(argument))) return false;
  return !isSet("CI") || args.some((argument) => WATCH_FLAG.test(argument) || WATCH_WORD.test(argument));
}

/** For a host that is not known, this errs towards yes. */
export function mayWatch(): boolean {
  const [, script = "", ...args] = process.argv;
  const hasFlag = args.some((argument) => WATCH_FLAG.test(argument));
  if (process.env.NODE_ENV === "development") return true;
  switch (basename(script).replace(/\.[cm]?js$/, "")) {
    // Its `-w` is a number of workers, and a word picks tests.
    case "jest":
      return hasFlag;
    case "vitest":
      return vitestWatches(args);
    default:
      return WATCH_VARIABLES.some(isSet) || hasFlag || args.some((argument) => WATCH_WORD.test(argument));
  }
}
