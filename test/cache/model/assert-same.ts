/** Entries are long, so the error shows only the text around the first difference. */
export function assertSame(expected: string[], actual: string[]) {
  const at = [...expected, undefined].findIndex((entry, index) => entry !== actual[index]);
  if (at < 0) return;
  const [wanted = "", found = ""] = [expected[at], actual[at]];
  const column = [...wanted, ""].findIndex((character, index) => character !== found[index]);
  const excerpt = (entry: string) =>
    `${entry.slice(0, 40)} … ${entry.slice(Math.max(0, column - 80), column + 80)}`;
  const lead = expected.slice(Math.max(0, at - 4), at).map((entry) => entry.slice(0, 60));
  throw new Error([...lead, `expected ${excerpt(wanted)}`, `received ${excerpt(found)}`].join("\n"));
}
