import { readFileSync } from "node:fs";
import { join } from "node:path";

const page = readFileSync(join(import.meta.dirname, "../../docs/pagination.md"), "utf8");

/** The infinite-scroll component and the one that suspends, as the docs show them. */
export const [feedComponent, suspendingComponent] = [...page.matchAll(/```tsx\n([^]*?)```/g)].map(
  ([, code]) => code,
);
