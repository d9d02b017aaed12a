import type { Alias } from "../../compiler/generated/follow.js";

interface Entry {
  name: string;
  alias: unknown;
  onlyModule?: boolean;
}

const exactly = (text: string): RegExp => new RegExp(`^${text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}$`);

/** `resolve.alias`, in either of its forms. An alias with several targets, or none, is left out. */
export function webpackAliases(setting: unknown): Alias[] {
  const entries: Entry[] = Array.isArray(setting)
    ? setting
    : Object.entries(setting ?? {}).map(([name, alias]) => ({
        name: name.replace(/\$$/, ""),
        alias,
        onlyModule: name.endsWith("$"),
      }));
  return entries.flatMap(({ name, alias, onlyModule }) =>
    typeof alias === "string" ? [{ find: onlyModule ? exactly(name) : name, replacement: alias }] : [],
  );
}
