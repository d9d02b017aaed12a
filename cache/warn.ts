import type { LayerName } from "./options.js";

let hasWarned = false;

/** Without `layers`, all of them are off. */
export function warnOnce(isDevelopment: boolean, layers?: LayerName[]): void {
  if (!isDevelopment || hasWarned) return;
  hasWarned = true;
  console.warn(
    layers
      ? `gql-aot: this @apollo/client behaves differently from those that gql-aot knows, so the cache leaves these steps to it: ${layers.join(", ")}. Update gql-aot.`
      : "gql-aot: the cache stays a plain InMemoryCache with this @apollo/client. It needs 3.9 or later; if you have that, update gql-aot.",
  );
}
