// The values of --type and --field.
import { nearest } from "../../compiler/options.js";

const CURSOR_ROLES = ["first", "after", "last", "before"];

/** Each policy, and the options that it takes. */
const POLICIES: Record<string, readonly string[]> = {
  relay: CURSOR_ROLES,
  offset: ["offset", "limit", "items", "hasMore"],
  "apollo-relay": [],
  "apollo-offset": [],
  none: [],
};

export interface Policy {
  /** One of POLICIES, or an export of `module`. */
  name: string;
  module?: string;
  options: Readonly<Record<string, string>>;
}

export interface Rule {
  /** The flag as it was given. */
  text: string;
  target: string;
  matches(name: string): boolean;
  policy: Policy;
}

export const ruleError = ({ text }: Pick<Rule, "text">, message: string): Error =>
  new Error(`gql-aot: ${text}: ${message}`);

function parsePolicy(value: string, text: string): Policy {
  const [, module, name, list] = /^(?:(.+)#)?([^:#]*)(?::(.*))?$/.exec(value) ?? [];
  if (module ? !/^[A-Za-z_$][\w$]*$/.test(name!) : !Object.hasOwn(POLICIES, name ?? "")) {
    throw ruleError(
      { text },
      `Unknown policy "${value}". Use ${Object.keys(POLICIES).join(", ")} or MODULE#EXPORT.`,
    );
  }
  const known = module ? ["paging"] : POLICIES[name!]!;
  const options = (list?.split(",") ?? []).map((option) => {
    const [, key, names] = /^\s*(\w+)=([\w.+]+)\s*$/.exec(option) ?? [];
    if (key && known.includes(key)) return [key, names!];
    const usage =
      known.length > 0
        ? `The options are ${known.map((each) => `${each}=NAME`).join(", ")}.`
        : "This policy has none.";
    throw ruleError({ text }, `Unknown option "${option}". ${usage}`);
  });
  return { name: name!, module, options: Object.fromEntries(options) };
}

export function parseRule(flag: "type" | "field", value: string): Rule {
  const text = `--${flag} ${value}`;
  const form = flag === "type" ? /^([\w*]+)=(.+)$/ : /^([\w*]+\.[\w*]+)=(.+)$/;
  const [, target, policy] = form.exec(value.trim()) ?? [];
  if (!target) {
    const example = flag === "type" ? "'*Connection=relay'" : "Query.feed=offset";
    throw ruleError({ text }, `Give a name and a policy, as in --${flag} ${example}.`);
  }
  const pattern = new RegExp(`^${target.replace(".", "\\.").replace(/\*+/g, "\\w*")}$`);
  return { text, target, matches: (name) => pattern.test(name), policy: parsePolicy(policy!, text) };
}

/** A misspelt name would otherwise do nothing, and say nothing. */
export function checkTarget(rule: Rule, names: readonly string[]): void {
  if (names.some(rule.matches)) return;
  const hint =
    rule.target.includes("*") || names.length === 0 ? "" : ` Did you mean "${nearest(rule.target, names)}"?`;
  throw ruleError(rule, `Nothing in the schema matches "${rule.target}".${hint}`);
}
