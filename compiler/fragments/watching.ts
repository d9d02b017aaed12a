const WATCH_ARGUMENT = /^(--watch(All|-all)?(=true)?|-w|watch|serve|dev)$/;

/** Hosts do not tell a config whether they will watch, so this errs towards yes. */
export const mayWatch = (): boolean =>
  process.env.NODE_ENV === "development" ||
  process.argv.slice(2).some((argument) => WATCH_ARGUMENT.test(argument));
