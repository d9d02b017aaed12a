import { readFileSync } from "node:fs";
import { join } from "node:path";

const page = readFileSync(join(import.meta.dirname, "../../docs/pagination.md"), "utf8");

/** The infinite-scroll component, as the docs show it. */
export const feedComponent = /```tsx\n([^]*?)```/.exec(page)[1];
