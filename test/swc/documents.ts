import fc from "fast-check";

/** Between them, these use every production of the grammar. */
export const SAMPLES = [
  `query Q($a: [ID!]! = ["x"] @v, $b: In = {k: [1, -2.5e3], n: null}) @op(x: $a) { a: b(c: $a, d: E, e: true) { f } ...F }`,
  `{ a ... on T @include(if: $x) { b } ... @skip(if: true) { c } ... { d } on query fragment }`,
  `mutation { m(s: "a\\n\\"\\\\\\/\\b\\f\\r\\t\\u00e9", t: "é😀", l: [], o: {}) } subscription S { s }`,
  `fragment F on T @d(a: 0, b: 1.0, c: 1E+2) {\r\n  a, b # why\r  ...G @x\n}`,
  `query A { a(b: """\n    one\n      two \\""" "\n\n  """, c: """""", d: """ x""") }`,
  `query L($s: Boolean!) { list { id ...Row @nonreactive a @skip(if: $s) { b @nonreactive c } ... on T { d @nonreactive } } }`,
  `fragment Row on T @nonreactive { x: a(s: "two  words") { b } } fragment Row on T { a }`,
  `"about" query D("the id" $id: ID) { a } """more""" fragment G on T { g }`,
  `\uFEFF{ a(s: "\\u{1F600} \\uD83D\\uDE00 \\u{0}") \uFEFF }`,
  `"d" schema @a { query: Q mutation: M } extend schema @b extend schema { subscription: S }`,
  `"""d""" type T implements & A & B @k(f: "id") { "f" f("a" a: Int = 1 @x): [T!]! @y } extend type T { g: ID } type E`,
  `interface I implements J { a: Int } extend interface I @x union U @u = | A | B extend union U = C scalar S @s extend scalar S @t`,
  `enum E @e { "a" A @d B } extend enum E { C } input In { a: [Int] = [1] b: O = {c: "d"} } extend input In @x`,
  `"d" directive @d(a: Int) repeatable on | FIELD | QUERY directive @e on ENUM_VALUE`,
];

const DEBRIS = [
  ..."{}()[]:=@$!&|\"'#\\.,-+_ \n\r\t\0\u007f\u00a0\u2028\uFEFFé😀0159eE",
  ...`... """ \\""" \\u \\u{ \\uD800 \\u{110000} \\u{FFFFFFFF} \\x 00 1. 1e $v "s" @nonreactive`.split(" "),
  ..."on true null query fragment extend type implements repeatable __proto__"
    .split(" ")
    .map((word) => ` ${word} `),
];

const edit = fc.record({
  at: fc.nat({ max: 9973 }),
  remove: fc.constantFrom(0, 0, 1, 1, 2, 5, 20),
  insert: fc.oneof(fc.constant(""), fc.constantFrom(...DEBRIS)),
});

/** Samples after up to three random edits. About a sixth are still valid. */
export function damagedDocuments(count: number, seed: number): string[] {
  const damaged = fc
    .tuple(fc.constantFrom(...SAMPLES), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) => {
      const characters = [...sample];
      for (const { at, remove, insert } of edits)
        characters.splice(at % (characters.length + 1), remove, insert);
      return characters.join("");
    });
  return fc.sample(fc.noBias(damaged), { numRuns: count, seed });
}
