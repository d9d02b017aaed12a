// How `watchPages` gets at a stored list. It reads the field with a directive that says that the inquiry in the
// variables is meant for it, and the policy answers that instead of reading a window.
import type { FieldNode } from "graphql";
import type { Stretch, StretchQuestion } from "./paging.js";
import type { Fields } from "../runtime/values.js";

export type Inquiry =
  /** Answered with an `Outline`. */
  | StretchQuestion
  /** Answered with the value, which Apollo then reads as the field's. The stored list plays no part. */
  | { value: unknown };

export interface Outline {
  /** Undefined if nothing is stored, and null if the server said so. */
  stretch: Stretch | null | undefined;
  /** Changes when a page from the server is merged, and not when the app edits the list. */
  version: unknown;
  /** Whether the stretch is different without the optimistic updates. */
  isOptimistic: boolean;
  /** Entities that optimistic updates have evicted, although they can be read. */
  evicted: readonly string[];
}

export const INQUIRY = "gqlAotInquiry";

let inquiries = 0;

/** Apollo turns variables into JSON on every broadcast, so an inquiry goes by a number there. */
export function withInquiry(variables: Fields, inquiry: Inquiry): Fields {
  const number = ++inquiries;
  return { ...variables, [INQUIRY]: { inquiry, toJSON: () => number } };
}

export function inquiryOf({
  field,
  variables,
}: {
  field: FieldNode | null;
  variables?: Fields;
}): Inquiry | undefined {
  const isAddressed = field?.directives?.some((directive) => directive.name.value === INQUIRY);
  return isAddressed ? (variables![INQUIRY] as { inquiry: Inquiry }).inquiry : undefined;
}
