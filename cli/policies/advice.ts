// The warnings about fields that page without a policy. What holds for all is said once, as there may be hundreds.
import { PATH } from "./custom-paging.js";
import type { Plan } from "./plan.js";

export function pagingAdvice({ customPaging, pagesWithId }: Plan): string[] {
  if (customPaging.size === 0) return [];
  const lines = [...customPaging].map(([option, fields]) => `  ${fields.join(", ")}: ${option}`);
  const introduction = [
    "No policy is needed for these fields, which page by number or by token.",
    "Give usePages or watchPages the `paging` option shown, and select the fields that it reads.",
    "It names your query's variables, here taken to be called as the arguments are.",
    ...(lines.some((line) => line.includes("pageNumbers("))
      ? ['Import pageNumbers from "gql-aot/pagination".']
      : []),
    ...(lines.some((line) => line.includes(PATH))
      ? [`${PATH} is the keys that lead to a nested field in your query's result.`]
      : []),
  ];
  const overwriting = `These page types have an id, so pages that share it overwrite each other. Give each \`keyFields: false\` in your own type policies: ${pagesWithId.join(", ")}.`;
  return [introduction.join(" "), ...lines, ...(pagesWithId.length > 0 ? [overwriting] : [])];
}
