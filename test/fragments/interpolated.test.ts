// A registered fragment is left out of a module only where a hole is sure to hold it.
import { print } from "graphql";
import { describe, expect, test } from "vitest";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { hosts } from "../support/hosts.js";
import { CREATE, GQL, runApp, scratch, tag } from "./support.js";

const APP = {
  "parts/user.js": `${GQL}import { AVATAR } from "./avatar.js";
    export const FIELDS = gql\`fragment User on T { inUser ...Avatar ...Likes } \${AVATAR}\`;
    export const SOMETIMES = gql\`fragment Card on T { inCard ...Avatar } \${globalThis.isLarge ? AVATAR : ""}\`;
    export const EITHER = globalThis.isLarge ? FIELDS : ${tag("Other")};`,
  "parts/avatar.js": `${GQL}export const AVATAR = ${tag("Avatar", "inAvatar")};`,
  "parts/likes.js": `${GQL}export default ${tag("Likes", "inLikes")};`,
  "parts/index.js": 'export * from "./user.js";',
  "twin.js": `${GQL}export const TWIN = ${tag("Twin", "inTwin")};`,
  "twin/index.js": `${GQL}export const TWIN = ${tag("Other")};`,
  "pages/parts/user.js": `${GQL}export const FIELDS = ${tag("Other")};`,
  "registry.js": `${CREATE}import { EITHER, FIELDS, SOMETIMES } from "./parts"; import LIKES from "./parts/likes.js";
    import { TWIN } from "./twin.js"; createFragmentRegistry(FIELDS, SOMETIMES, EITHER, LIKES, TWIN);`,
};

const query = (spreads: string, hole: string) => `gql\`query Q { ${spreads} } \${${hole}}\``;
const importing = (names: string, specifier: string, document: string) =>
  `${GQL}import ${names} from "${specifier}"; export const Q = ${document};`;
const USER = query("...User", "FIELDS");

/** The module `pages/query.js`, and the fragments that it must hold a copy of. */
const CASES = {
  "a named import": [importing("{ FIELDS }", "../parts/user.js", USER), "Likes"],
  "a renamed import": [importing("{ FIELDS as F }", "../parts/user", query("...User", "F")), "Likes"],
  "a default import": [importing("L", "../parts/likes.js", query("...Likes", "L")), ""],
  "a barrel": [importing("{ FIELDS }", "../parts", USER), "Likes"],
  "a spread of what the hole interpolates": [
    importing("{ FIELDS }", "../parts/user.js", query("...Avatar ...Card ...User", "FIELDS")),
    "Card Likes",
  ],
  "a fragment that the hole may not interpolate": [
    importing("{ SOMETIMES }", "../parts/user.js", query("...Card", "SOMETIMES")),
    "Avatar",
  ],
  "another module's export of that name": [
    importing("{ FIELDS }", "./parts/user.js", USER),
    "User Avatar Likes",
  ],
  "another export under that name": [
    importing("{ EITHER as FIELDS }", "../parts", USER),
    "User Avatar Likes",
  ],
  "a parameter of that name": [
    importing("{ FIELDS }", "../parts/user.js", `((FIELDS) => ${USER})(${tag("Other")})`),
    "User Avatar Likes",
  ],
  "a folder named like the file": [
    importing("{ TWIN }", "../twin/index.js", query("...Twin", "TWIN")),
    "Twin",
  ],
};

describe.each(hosts)("$name", (host) => {
  test.each(Object.entries(CASES))("%s", (_, [code, copies]) => {
    const files = { ...APP, "pages/query.js": code };
    const project = scratch(files);
    const { table } = resolveFragments({ fragments: project.root });
    const compiled = Object.fromEntries(
      Object.entries(files).map(([file, text]) => [
        file,
        host.compile(project.path(file), text, { fragments: table }) as string,
      ]),
    );
    const copied = Array.from(compiled["pages/query.js"].matchAll(/\bin([A-Z]\w+)/g), (match) => match[1]);
    expect(copied.join(" ")).toBe(copies);

    // The compiled query is complete without the registry.
    const { exports, registry } = runApp(files, ["pages/query.js", "registry.js"]);
    const expected = print(registry.transform(exports[0].Q));
    expect(print(runApp(compiled, ["pages/query.js"]).exports[0].Q)).toBe(expected);
  });
});

test("the hash follows an export's name, and not the project's place", () => {
  const hashOf = (name: string) => {
    const main = `${GQL}${CREATE}export const ${name} = ${tag("A")}; createFragmentRegistry(${name});`;
    return resolveFragments({ fragments: "main.js" }, scratch({ "main.js": main }).root).hash;
  };
  expect(hashOf("A")).toBe(hashOf("A"));
  expect(hashOf("A")).not.toBe(hashOf("B"));
});
