import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import type { LayerName } from "../options.js";

/** One place where the accelerated cache would not have done what `InMemoryCache` did. */
export interface Difference {
  kind: "read" | "write" | "missed update";
  /** The layer to switch off. */
  layer: LayerName;
  operation: string;
  /** In a read it starts with `result`, `complete` or `missing`, and in a write with an entity's id. */
  path: (string | number)[];
  apollo: unknown;
  ours: unknown;
  message: string;
}

export type Mismatch = Pick<Difference, "path" | "apollo" | "ours">;

/** An operation's name, or that of the fragment that it was made for. */
export function nameOf(query: DocumentNode | undefined): string {
  const names = query?.definitions.map((definition) =>
    "name" in definition ? definition.name?.value : undefined,
  );
  const [operation] = query?.definitions ?? [];
  const isForFragment =
    operation?.kind === "OperationDefinition" && !operation.loc && !operation.variableDefinitions;
  return names?.[0] ?? (isForFragment ? names?.[1] : undefined) ?? "(anonymous)";
}

const isContainer = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";

const isObject = (value: unknown): value is object => Object(value) === value;

const areInstances = (a: object, b: object): boolean =>
  !Array.isArray(a) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);

/**
 * A `read` function runs on each side, so each has its own instance of a class. Those are compared by what they say of
 * themselves: Apollo's `equal` tells any two URLs apart, and date libraries fill private fields as the app uses them.
 */
function viewOf(instance: object): unknown {
  const { toJSON, toString } = instance as { toJSON?: unknown; toString?: unknown };
  if (instance instanceof Map || instance instanceof Set) return [...instance];
  try {
    if (typeof toJSON === "function") return toJSON.call(instance);
    if (typeof toString === "function" && toString !== Object.prototype.toString) return String(instance);
  } catch {
    // The app never asked for this, so it must not see the error.
  }
  return isContainer(instance) ? instance : show(instance);
}

/** The first place where two values differ, in content or in the order of their keys. */
export function firstMismatch(
  apollo: unknown,
  ours: unknown,
  path: Mismatch["path"] = [],
  compared = new Map<unknown, unknown>(),
): Mismatch | undefined {
  if (apollo === ours) return undefined;
  if (!isObject(apollo) || !isObject(ours)) return equal(apollo, ours) ? undefined : { path, apollo, ours };
  // Scalars can be cyclic.
  if (compared.get(apollo) === ours) return undefined;
  compared.set(apollo, ours);
  const view = areInstances(apollo, ours) ? viewOf(apollo) : apollo;
  if (view !== apollo) return firstMismatch(view, viewOf(ours), path, compared) && { path, apollo, ours };
  if (!isContainer(apollo) || !isContainer(ours) || Array.isArray(apollo) !== Array.isArray(ours)) {
    return equal(apollo, ours) ? undefined : { path, apollo, ours };
  }
  const [apolloKeys, ourKeys] = [Object.keys(apollo), Object.keys(ours)];
  for (const key of new Set([...apolloKeys, ...ourKeys])) {
    const step = Array.isArray(apollo) && /^\d+$/.test(key) ? Number(key) : key;
    const mismatch = firstMismatch(apollo[key], ours[key], [...path, step], compared);
    if (mismatch) return mismatch;
  }
  return equal(apolloKeys, ourKeys) ? undefined : { path, apollo, ours };
}

function show(value: unknown): string {
  try {
    const text = JSON.stringify(value) ?? String(value);
    return text.length > 200 ? `${text.slice(0, 200)}…` : text;
  } catch {
    return Object.prototype.toString.call(value);
  }
}

export function describe(
  kind: Difference["kind"],
  layer: LayerName,
  query: DocumentNode | undefined,
  mismatch: Mismatch,
): Difference {
  const operation = nameOf(query);
  const what = kind === "missed update" ? `would have missed an update of` : `differs in a ${kind} of`;
  const message =
    `gql-aot: the accelerated cache ${what} ${operation}, at ${mismatch.path.join(".") || "its root"}: InMemoryCache has ` +
    `${show(mismatch.apollo)}, the accelerated cache ${show(mismatch.ours)}. ` +
    `Set \`layers: { ${layer}: false }\`, and please report it.`;
  return { kind, layer, operation, ...mismatch, message };
}

/** Apollo gave the object that it gave before, and we an equal new one. */
export function describeCopy(query: DocumentNode | undefined, mismatch: Mismatch): Difference {
  const difference = describe("read", "reading", query, mismatch);
  const message =
    `gql-aot: the accelerated cache makes a new object in a read of ${difference.operation}, at ${mismatch.path.join(".")}, ` +
    "where InMemoryCache keeps the one it had. Set `layers: { reading: false }`, and please report it.";
  return { ...difference, message };
}
