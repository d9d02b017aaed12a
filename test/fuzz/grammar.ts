// Seeded generators of GraphQL text over the whole grammar, spelled in every way the lexer allows.
import fc from "fast-check";

type Tokens = fc.Arbitrary<string[]>;
type Part = string | Tokens;

const sequence = (...parts: Part[]): Tokens =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant([part]) : part)))
    .map((all) => all.flat());
const either = (...parts: Part[]): Tokens => fc.oneof(...parts.map((part) => sequence(part)));
const maybe = (...parts: Part[]): Tokens => fc.oneof(fc.constant([]), fc.constant([]), sequence(...parts));
const many = (part: Tokens, minLength = 1, maxLength = 3): Tokens =>
  fc.array(part, { minLength, maxLength }).map((all) => all.flat());
const separated = (part: Tokens, separator: string): Tokens =>
  sequence(maybe(separator), part, many(sequence(separator, part), 0, 2));

const ORDINARY = [
  "a",
  "b",
  "T",
  "_1",
  "__proto__",
  "constructor",
  "aVeryLongNameThatMakesALineOfArgumentsWrap",
];
const KEYWORDS = ["query", "fragment", "type", "extend", "implements", "repeatable"];
const ordinaryName = either(...ORDINARY, ...KEYWORDS);
const name = fc.oneof({ weight: 5, arbitrary: ordinaryName }, either("on", "true", "null"));
const fragmentName = either("F", "G", "__proto__", "query");

const joined = (...units: string[]) =>
  fc.array(fc.constantFrom(...units), { maxLength: 6 }).map((all) => all.join(""));
const TEXT = [
  "x",
  " ",
  ",",
  "\t",
  "#",
  "é",
  "🐈",
  "'",
  "`",
  "${",
  "{",
  "}",
  "</script>",
  "\u2028",
  "\u007f",
  "\u0001",
  "...F",
];
const ESCAPES = ['\\"', "\\\\", "\\/", "\\n", "\\b", "\\u00e9", "\\u001F", "\\u{1F408}", "\\uD83D\\uDC08"];
const string: Tokens = fc.oneof(
  joined(...TEXT, ...ESCAPES).map((text) => [`"${text}"`]),
  joined(...TEXT, "\n", "\n  ", "\r\n", "\r", "  ", '"x', '\\"""', "\\x", "y".repeat(40)).map((text) => [
    `"""${text}"""`,
  ]),
);
const scalar = either(
  "0",
  "-0",
  "12",
  "12345678901234567890",
  "1.50",
  "-1e3",
  "2.5E-7",
  "true",
  "false",
  string,
  name,
);

function value(isConst: boolean, depth = 2): Tokens {
  const leaf = isConst ? scalar : either(scalar, sequence("$", name));
  if (depth === 0) return leaf;
  const inner = value(isConst, depth - 1);
  return either(
    leaf,
    leaf,
    sequence("[", many(inner, 0), "]"),
    sequence("{", many(sequence(name, ":", inner), 0), "}"),
  );
}

const args = (isConst: boolean) => maybe("(", many(sequence(name, ":", value(isConst))), ")");
const condition = sequence(
  "@",
  either("skip", "include"),
  "(",
  "if",
  ":",
  either("true", "false", sequence("$", "a")),
  ")",
);
const constDirectives = maybe(many(sequence("@", name, args(true)), 1, 2));
const directives = maybe(
  many(either(sequence("@", name, args(false)), sequence("@", "nonreactive"), condition), 1, 2),
);
const type = (depth = 2): Tokens =>
  sequence(depth ? either(name, sequence("[", type(depth - 1), "]")) : name, maybe("!"));
const description = maybe(string);

function selectionSet(depth = 2): Tokens {
  const inner = depth ? selectionSet(depth - 1) : undefined;
  const field = sequence(maybe(name, ":"), name, args(false), directives, ...(inner ? [maybe(inner)] : []));
  const inline = inner ? [sequence("...", maybe("on", name), directives, inner)] : [];
  return sequence("{", many(either(field, field, sequence("...", fragmentName, directives), ...inline)), "}");
}

const variable = sequence(description, "$", name, ":", type(), maybe("=", value(true)), constDirectives);
const operation = either(
  selectionSet(),
  sequence(
    description,
    either("query", "mutation", "subscription"),
    maybe(name),
    maybe("(", many(variable), ")"),
    directives,
    selectionSet(),
  ),
);
const fragment = either(
  sequence(description, "fragment", fragmentName, "on", name, directives, selectionSet()),
  // Few enough that equal fragments meet, spelled alike or not.
  sequence("fragment", either("F", "G"), "on", "T", "{", either("a", "b"), "}"),
);

const inputValue = sequence(description, name, ":", type(), maybe("=", value(true)), constDirectives);
const parameters = maybe("(", many(inputValue), ")");
const body = (member: Tokens) => sequence("{", many(member), "}");
const fields = body(sequence(description, name, parameters, ":", type(), constDirectives));
const extensible = either(
  sequence("schema", constDirectives, body(sequence(either("query", "mutation", "subscription"), ":", name))),
  sequence("scalar", name, "@", name),
  sequence(
    either("type", "interface"),
    name,
    maybe("implements", separated(name, "&")),
    constDirectives,
    fields,
  ),
  sequence("union", name, constDirectives, "=", separated(name, "|")),
  sequence("enum", name, constDirectives, body(sequence(description, ordinaryName, constDirectives))),
  sequence("input", name, constDirectives, body(inputValue)),
);
const typeSystem = either(
  sequence(either("extend", description), extensible),
  sequence(
    description,
    either("scalar", "type", "interface", "union", "enum", "input"),
    name,
    constDirectives,
  ),
  sequence(
    description,
    "directive",
    "@",
    name,
    parameters,
    maybe("repeatable"),
    "on",
    separated(either("FIELD", "ENUM"), "|"),
  ),
);

const ODD_GAPS = [
  "",
  "",
  "\n",
  "\r\n",
  "\r",
  "\t",
  ",",
  " , ",
  "\uFEFF",
  "#\n",
  ' # é " { 🐈\n  ',
  "# a\r# b\n",
];
const gaps = fc.oneof(
  fc.constant([" "]),
  fc.array(fc.constantFrom(" ", " ", ...ODD_GAPS), { minLength: 1, maxLength: 7 }),
);

/** Tokens with gaps between them, taken in turn. */
const spelled = (tokens: Tokens): fc.Arbitrary<string> =>
  fc.tuple(tokens, gaps).map(([all, between]) =>
    all.reduce((text, token, index) => {
      const wouldMerge = /[\w"]$/.test(all[index - 1]!) && /^[\w".-]/.test(token);
      return text + (between[index % between.length] || (wouldMerge ? " " : "")) + token;
    }),
  );

export const gap = fc.constantFrom(" ", ...ODD_GAPS);
export const executableDefinition = spelled(either(operation, fragment));
export const definition = spelled(either(operation, fragment, fragment, typeSystem));

const DEBRIS = [
  ..."{}()[]:$@!=|&.-#?'\"\\0e\n ",
  "...",
  '"""',
  "\\u",
  "\\u{",
  "\\uD83D",
  "\uD83D",
  "🐈",
  "\u0000",
  "on ",
  "extend ",
];

/** A function that deletes, inserts or cuts off at one place. */
export const damage = fc
  .tuple(fc.nat(), fc.constantFrom(0, 1, 1, 3, Infinity), fc.constantFrom("", "", "", "", ...DEBRIS))
  .map(([place, removed, inserted]) => (text: string) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + inserted + text.slice(at + removed);
  });
