import { onBeforeUpdate } from "vue";

/** A function that tells how often the component has rendered. It is not reactive, or it would cause renders. */
export function useRenderCount() {
  let renders = 1;
  onBeforeUpdate(() => renders++);
  return () => renders;
}
