import { print } from "graphql";
import { expect, test } from "vitest";
import { CREATE, GQL, runApp, tag } from "../fragments/support.js";
import { run, runJson } from "./support.js";

const APP = {
  "registry.js": `${GQL}${CREATE}createFragmentRegistry(${tag("Owner", "name ...Avatar")}, ${tag("Avatar", "url")});`,
  "row.js": `${GQL}export const Row = ${tag("Row", "title")};`,
  "list.js": `${GQL}import { Row } from "./row";
export const LIST = gql\`query List($full: Boolean!) {
  items { id open @client ...Row @nonreactive owner @include(if: $full) { ...Owner } stats { views @nonreactive } }
} \${Row}\`;`,
};

test("it shows the linked document, the mask and the server's text", async () => {
  const { stdout, exitCode } = await run(APP, "inspect", "list.js");
  expect(stdout).toMatchInlineSnapshot(`
    "list.js:3:21: query List (compiled)

      Linked document
        query List($full: Boolean!) {
          items {
            id
            open @client
            ...Row @nonreactive
            owner @include(if: $full) {
              ...Owner
            }
            stats {
              views @nonreactive
            }
          }
        }

        fragment Row on T {
          title
        }

        fragment Owner on T {
          name
          ...Avatar
        }

        fragment Avatar on T {
          url
        }

      Mask: it reacts to these, and skips the rest
        └─ items
           ├─ id
           ├─ open
           ├─ if $full
           │  └─ owner
           │     └─ ...Owner
           │        ├─ name
           │        └─ ...Avatar
           │           └─ url
           └─ stats (all within is skipped)

      Server text, before Apollo Client adds __typename
        query List($full: Boolean!) {
          items {
            id
            ...Row
            owner @include(if: $full) {
              ...Owner
            }
            stats {
              views
            }
          }
        }

        fragment Row on T {
          title
        }

        fragment Owner on T {
          name
          ...Avatar
        }

        fragment Avatar on T {
          url
        }
    "
  `);
  expect(exitCode).toBe(0);
});

test("the linked document is the one that Apollo makes", async () => {
  const { exports, registry } = runApp(APP, ["list.js", "registry.js"]);
  const { tags } = await runJson(APP, "inspect", "list.js");
  expect(tags).toMatchObject([
    { file: "list.js", line: 3, status: "compiled", document: print(registry.transform(exports[0].LIST)) },
  ]);
});

test("a fragment has no server text, nor has a local query", async () => {
  const files = { "a.js": `${GQL}export default [${tag("A", "...A")}, gql\`{ a @client }\`]` };
  expect((await runJson(files, "inspect", "a.js")).tags).toMatchObject([
    { title: "fragment A", server: null },
    { title: "query", server: null },
  ]);
  expect((await run(files, "inspect", "a.js")).stdout.match(/Server text.*\s+.*/g)).toEqual([
    expect.stringContaining("every field is @client"),
  ]);
});

test("a GraphQL file's operations are shown apart, without the app's own directives", async () => {
  const files = { "a.gql": "query A { ...F } query B { b @live } fragment F on T { f }" };
  const { tags } = await runJson(files, "inspect", "a.gql", "--client-directive", "live");
  expect(tags.map(({ server }) => server.replace(/\s+/g, " "))).toEqual([
    "query A { ...F } fragment F on T { f }",
    "query B { b }",
  ]);
});

test("it says what it cannot know", async () => {
  const code = `${GQL}export default (x) => [gql\`{ \${x} }\`, gql\`{ a } \${x}\`, gql\`{ ...Gone }\`]`;
  expect((await runJson({ "a.js": code }, "inspect", "a.js")).tags).toMatchObject([
    { status: "left", document: null },
    { status: "compiled", notes: ["The code at a.js:2:16 is known only at run time."] },
    { status: "compiled", notes: [expect.stringContaining("neither interpolated nor registered")] },
  ]);
});

test("a syntax error fails it, and a file without tags does not", async () => {
  const files = { "a.js": `${GQL}export default gql\`{ a( }\``, "b.js": "export {}" };
  expect(await run(files, "inspect", "a.js")).toMatchObject({
    stdout: expect.stringContaining("a.js:2:25: error: Syntax Error"),
    exitCode: 1,
  });
  expect(await run(files, "inspect", "b.js")).toMatchObject({
    stdout: expect.stringContaining("holds no tag"),
    exitCode: 0,
  });
});
