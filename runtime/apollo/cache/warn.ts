import type { LayerName } from "./options.js";

let hasWarned = false;

/** Without `layers`, all of them are off. */
export function warnOnce(isDevelopment: boolean, layers?: LayerName[]): void {
  if (!isDevelopment || hasWarned) return;
  hasWarned = true;
  console.warn(
    layers
      ? `gql-aot: this @apollo/client behaves differently from those that SkipMaskCache knows, so it acts as InMemoryCache for: ${layers.join(", ")}. Update gql-aot.`
      : "gql-aot: SkipMaskCache acts as InMemoryCache with this @apollo/client. It needs 3.9 or later; if you have that, update gql-aot.",
  );
}
