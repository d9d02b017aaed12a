import type { DocumentNode, ExecutableDefinitionNode } from "graphql";
import { precomputedMasks } from "../../runtime/expand.js";
import {
  compiledMask,
  composeMask,
  definitionMask,
  isCopyWithTypenames,
  type SkipMask,
  sourceOf,
} from "../../runtime/mask.js";
import type { InMemoryCache } from "../apollo-types.js";

const masks = /* @__PURE__ */ new WeakMap<DocumentNode, SkipMask>();

/**
 * The skip-mask by which a list compares its results, but for `__typename`. `sent` is Apollo's copy of the app's `query`,
 * and each definition in it that has only gained `__typename` keeps the mask that it was compiled with.
 */
export function listMask(cache: InMemoryCache, query: DocumentNode, sent: DocumentNode): SkipMask {
  let mask = masks.get(sent);
  if (!mask) {
    const sources = new Map<ExecutableDefinitionNode, ExecutableDefinitionNode>();
    for (const copy of sent.definitions as ExecutableDefinitionNode[]) {
      // Apollo Client has `lookupFragment` from 3.12 on.
      const source = sourceOf(copy, query, (name) => cache.lookupFragment?.(name));
      if (source && isCopyWithTypenames(copy, source)) sources.set(copy, source);
    }
    // A query without `@nonreactive` must react to every field, even one that the app has pushed into it.
    const isPrecomputed = [...sources.values()].some((source) => precomputedMasks.has(source));
    mask = composeMask(sent, (copy) => {
      const source = isPrecomputed && sources.get(copy);
      return (source && compiledMask(source)) || definitionMask(copy);
    });
    masks.set(sent, mask);
  }
  return mask;
}
