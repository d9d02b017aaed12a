import type { DocumentNode, ExecutableDefinitionNode } from "graphql";
import { compiledMask, composeMask, definitionMask, maskOf, type SkipMask } from "../../runtime/mask.js";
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
      const source = isUnchanged ? sourceOf(copy, original, apollo) : undefined;
      return (source && compiledMask(source)) ?? definitionMask(copy);
    });
    masks.set(watched, mask);
  }
  return mask;
}

function sourceOf(
  { kind, name }: ExecutableDefinitionNode,
  original: DocumentNode,
  apollo: Apollo,
): ExecutableDefinitionNode | undefined {
  const namesakes = (original.definitions as ExecutableDefinitionNode[]).filter(
    (definition) => definition.kind === kind && definition.name?.value === name?.value,
  );
  if (namesakes.length === 0) return apollo.registeredFragment(name!.value);
  return namesakes.length === 1 ? namesakes[0] : undefined;
}
