const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Applies `change` to a config in any of the forms that Next and Metro take, and keeps the form. */
export function mapConfig<Config>(
  host: string,
  config: unknown,
  change: (config: Config) => Config,
): unknown {
  if (typeof config === "function") return (...args: unknown[]) => mapConfig(host, config(...args), change);
  if (isThenable(config)) return config.then((resolved) => mapConfig(host, resolved, change));
  if (typeof config === "object" && config !== null && !Array.isArray(config))
    return change(config as Config);
  throw new Error(
    `gql-aot: withGqlAot needs your ${host} config: an object, or a function or promise that gives one.`,
  );
}
