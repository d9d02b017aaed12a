import type { DocumentNode } from "graphql";
import {
  compiledMask,
  composeMask,
  definitionMask,
  isCopyWithTypenames,
  maskOf,
  sourceOf,
  type SkipMask,
} from "../../runtime/mask.js";
import type { Apollo, Observer } from "../../internals/index.js";

const masks = /* @__PURE__ */ new WeakMap<DocumentNode, SkipMask>();

/**
 * The skip-mask of a watched query, but for `__typename`. Apollo copies every definition to add that, so a compiled
 * mask is looked for on the definition that the copy was made from.
 */
export function watchedMask(apollo: Apollo, observer: Observer, watched: DocumentNode): SkipMask {
  const masked = observer.maskedDocument();
  if (masked) return maskOf(masked);
  let mask = masks.get(watched);
  if (!mask) {
    const original = observer.originalDocument();
    const isUnchanged = apollo.onlyAddsTypenames(original, watched);
    mask = composeMask(watched, (copy) => {
      const source = sourceOf(copy, original, (name) => apollo.registeredFragment(name));
      // After a reset, or the app's own transform, only the definition itself can tell whether it has changed.
      const isSame = source && (isUnchanged || isCopyWithTypenames(copy, source));
      return (isSame && compiledMask(source)) || definitionMask(copy);
    });
    masks.set(watched, mask);
  }
  return mask;
}
