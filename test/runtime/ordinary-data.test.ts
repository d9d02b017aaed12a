// Does the same to graphql-tag's document and to a compiled one that nothing has read yet, and compares what is seen.
import { deepStrictEqual } from "node:assert";
import { createRequire } from "node:module";
import { configureStore, createSlice, findNonSerializableValue } from "@reduxjs/toolkit";
import { equal } from "@wry/equality";
import { cloneDeep as apolloCloneDeep, maybeDeepFreeze, mergeDeep } from "apollo-client-3/utilities";
import { buildSchema, GraphQLError, parse, print, Source, visit } from "graphql";
import { freeze, produce } from "immer";
import { clone, cloneDeep, isEqual, isPlainObject, merge } from "lodash-es";
import { autorun, isObservable, observable, runInAction, toJS } from "mobx";
import { format } from "pretty-format";
import { expect, test } from "vitest";
import { computed, reactive, readonly, toRaw } from "vue";
import { compiledGql } from "../support/compile.js";

const gql = createRequire(import.meta.url)("graphql-tag");
gql.disableFragmentWarnings();

/** Gives a new document on each call, with a hole. Both sides get the same sequence. */
type Make = (field?: string) => any;

let serial = 0;

function observe(use: (document: any, make: Make, tag: any) => unknown): [ours: unknown, theirs: unknown] {
  const first = serial;
  return [compiledGql, gql].map((tag) => {
    serial = first;
    const make: Make = (field = "id") => {
      const id = serial++;
      const fragment = tag([`\n  fragment F${id} on Pet {\n    ${field} # why\n  }\n`]);
      return tag(
        [`\n  query Q${id}($n: [Int!] = [1]) {\n    pet(n: $n) @live { ...F${id} }\n  }\n  `, "\n"],
        fragment,
      );
    };
    try {
      return snapshot(use(make(), make, tag));
    } catch (error: any) {
      return `throws ${error.name}`;
    }
  }) as [unknown, unknown];
}

/** Every key, value and class, less the layout and comments of the text. */
const snapshot = (value: unknown): string =>
  format(value, {
    callToJSON: false,
    plugins: [
      {
        test: (text) => typeof text === "string" && text.includes("query Q"),
        serialize: (text) => `${text.length}: ${text.replace(/#.*|\s/g, "")}`,
      },
    ],
  });

function deepFreeze(value: any) {
  if (value && typeof value === "object") Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

const attempt = (action: () => unknown) => {
  try {
    return action();
  } catch (error: any) {
    return error.name;
  }
};

function inRedux(document: any, change: (state: any) => void) {
  const { reducer, actions } = createSlice({
    name: "documents",
    initialState: {} as any,
    reducers: { set: (_, { payload }) => ({ document: payload }), change },
  });
  const store = configureStore({ reducer, middleware: (defaults) => defaults({ serializableCheck: false }) });
  store.dispatch(actions.set(document));
  store.dispatch(actions.change());
  return store.getState();
}

test.for<[string, Parameters<typeof observe>[0]]>([
  ["a Jest snapshot", (document) => format({ query: document }).split("\n").map(btoa)],
  ["JSON", (document) => btoa(JSON.stringify(document))],
  ["the descriptors of the document", (document) => Object.getOwnPropertyDescriptors(document)],
  [
    "the descriptors of what was read",
    ({ definitions, loc }) => [
      [...definitions],
      { ...loc },
      [definitions, loc].map(Object.getOwnPropertyDescriptors),
    ],
  ],
  [
    "prototypes",
    (document) => [
      isPlainObject(document),
      document.definitions.constructor === Array,
      `${document.loc}`,
      document.loc.source instanceof Source,
    ],
  ],
  ["spreading", (document) => [{ ...document }, [...document.definitions], { ...document.loc }]],
  ["Object.assign", (document, make) => Object.assign(document, make())],
  ["Object.create", (document) => Object.create(document.definitions)[1]],
  ["structuredClone", (document) => structuredClone(document)],
  ["lodash's clone", (document) => clone(document)],
  ["lodash's cloneDeep", (document) => cloneDeep(document)],
  ["Apollo's cloneDeep", (document) => apolloCloneDeep(document)],
  ["visit", (document) => visit(document, { Name: { leave: (node) => ({ ...node, value: "x" }) } })],
  [
    "copied descriptors",
    ({ definitions }) => {
      const copy = Object.defineProperties([] as unknown[], Object.getOwnPropertyDescriptors(definitions));
      copy[0] = "copy";
      definitions[1] = "original";
      return [copy, definitions];
    },
  ],
  [
    "lodash's merge into a copy",
    (document) => {
      const merged = merge({}, { document });
      merged.document.definitions[0].name.value = "Changed";
      return [merged, document];
    },
  ],
  ["lodash's merge of two", (document, make) => merge({ document }, { document: make("name") })],
  ["Apollo's mergeDeep", (document, make) => mergeDeep({ document }, { document: make("name") })],
  [
    "comparing",
    (document, make) =>
      [make(), { ...document }, cloneDeep(document), structuredClone(document)].map((other) => [
        equal(document, other),
        isEqual(document, other),
        attempt(() => deepStrictEqual(document, other)),
      ]),
  ],
  ["sorting", (document) => [document.definitions.sort((a, b) => a.kind.localeCompare(b.kind)), document]],
  ["splicing", (document, make) => [document.definitions.splice(0, 1, ...make().definitions), document]],
  ["shortening", (document) => [document.definitions.pop(), (document.definitions.length = 0), document]],
  ["freezing deeply", (document) => [deepFreeze(document), Object.isFrozen(document.definitions[0])]],
  ["Apollo's freezing", (document) => maybeDeepFreeze(document)],
  [
    "one node for each read of a frozen list",
    ({ definitions }) => Object.freeze(definitions)[0] === definitions[0],
  ],
  ["parsing its source", ({ loc }) => print(parse(loc.source)).split("\n").map(btoa)],
  [
    "building a schema",
    (_, __, tag) =>
      Object.keys(buildSchema(tag("type Query { a: Int }").loc.source).getQueryType()!.getFields()),
  ],
  [
    "an error that points at it",
    (document) =>
      String(new GraphQLError("No.", { nodes: document }))
        .split("\n")
        .slice(0, 4),
  ],
  ["an uncompiled tag", (document) => gql`${document}`],
  [
    "a copy in a hole",
    (document, _, tag) =>
      [{ ...document }, structuredClone(document), reactive(document), observable(document)].map(
        (copy) => tag`${copy}`.definitions,
      ),
  ],
  [
    "MobX",
    (document, make) => {
      const store = observable({ first: document, second: make() });
      return [
        isObservable(store.first.definitions),
        equal(store.first, store.second),
        toJS(store),
        btoa(JSON.stringify(store)),
      ];
    },
  ],
  [
    "a change in MobX",
    (document) => {
      const store = observable({ document });
      const seen: string[] = [];
      const stop = autorun(() => seen.push(store.document.definitions[1].name.value));
      runInAction(() => (store.document.definitions[1].name.value = "Changed"));
      stop();
      return [seen, document];
    },
  ],
  ["Vue's readonly", (document) => [readonly(document).definitions[0].name.value, toRaw(readonly(document))]],
  [
    "a change in Vue",
    (document, make) => {
      const store = reactive({ document });
      const name = computed(() => store.document.definitions[0].name.value);
      const before = name.value;
      store.document.definitions[0] = make().definitions[0];
      return [before, name.value, document];
    },
  ],
  ["Immer's freezing", (document) => [freeze(document, true), Object.isFrozen(document.definitions[1].name)]],
  [
    "a change in Immer",
    (document) => [
      produce({ document }, (draft) => void (draft.document.definitions[1].name.value = "Changed")),
      document,
    ],
  ],
  [
    "Redux Toolkit",
    (document) => [inRedux(document, (state) => void state.document.definitions.pop()), document],
  ],
  ["Redux Toolkit's check", (document) => findNonSerializableValue({ document })],
])("%s", ([, use]) => {
  const [ours, theirs] = observe(use);
  expect(theirs).not.toMatch(/^throws/);
  expect(ours).toBe(theirs);
});

function pathsIn(value: unknown): string[][] {
  if (!value || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, child]) => [
    [key],
    ...pathsIn(child).map((path) => [key, ...path]),
  ]);
}

const ACTIONS: Record<string, (owner: any, key: string) => unknown> = {
  read: (owner, key) => [key in owner, Object.keys(owner), owner[key] === owner[key], owner[key]],
  assign: (owner, key) => [
    (owner[key] = "assigned"),
    Object.getOwnPropertyDescriptor(owner, key)?.enumerable,
    owner[key],
  ],
  delete: (owner, key) => [delete owner[key], key in owner],
};

test.for(
  Object.keys(ACTIONS).flatMap((action) =>
    ["open", "preventExtensions", "seal", "freeze"].map((lock) => [action, lock]),
  ),
)("%s every property at every level (%s)", ([action, lock]) => {
  let paths: string[][] = [];
  observe((document) => (paths = pathsIn(document)));
  expect(paths.map(String)).toEqual(expect.arrayContaining(["definitions,1,name,value", "loc,source,body"]));
  for (const path of paths) {
    const [ours, theirs] = observe((document) => {
      const owner = path.slice(0, -1).reduce((value, key) => value[key], document);
      Object[lock]?.(owner);
      return [attempt(() => ACTIONS[action]!(owner, path.at(-1)!)), document];
    });
    expect(ours, path.join(".")).toBe(theirs);
  }
});
