// Relay's store on the same list, with artifacts from Relay's own compiler.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { cacheFolder } from "../../test/support/packages.js";
import { makeResponse, makeTask, TASK_FIELDS, type TaskApp } from "./tasks.js";

const require = createRequire(import.meta.url);
const folder = join(cacheFolder, "relay");

const FILES = {
  "package.json": JSON.stringify({
    type: "commonjs",
    relay: { src: ".", schema: "schema.graphql", language: "javascript", eagerEsModules: false },
  }),
  "schema.graphql": `
    type Location { city: String, country: String }
    type User { id: ID!, name: String }
    type Task {
      id: ID!, title: String, done: Boolean, priority: Int, createdAt: String, updatedAt: String, commentCount: Int
      location: Location, owner: User
    }
    type Query { tasks: [Task] }`,
  // Without a fragment, Relay gives the whole list to one subscriber, as Apollo does.
  "list.js": `graphql\`query listQuery { tasks { ${TASK_FIELDS} } }\`;`,
};

function compileQuery(): object {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  execFileSync(require("relay-compiler") as string, ["--output", "quiet-with-errors"], { cwd: folder });
  return require(join(folder, "__generated__/listQuery.graphql.js"));
}

/** As an app ships it. Unbundled, it reads `process.env` for each field, which in Node takes longer than its own work. */
function bundleRuntime(): string {
  const outfile = join(folder, "runtime.cjs");
  const define = { "process.env.NODE_ENV": '"production"' };
  buildSync({
    entryPoints: [require.resolve("relay-runtime")],
    bundle: true,
    format: "cjs",
    define,
    outfile,
  });
  return outfile;
}

let query: object | undefined;
let runtime: string | undefined;

export function createRelayApp(size: number): TaskApp {
  const relay = require((runtime ??= bundleRuntime()));
  const operation = relay.createOperationDescriptor((query ??= compileQuery()), {});
  let data: object;
  const environment = new relay.Environment({ network: relay.Network.create(() => ({ data })) });
  const fetch = (): unknown => environment.execute({ operation }).toPromise();
  let emissions = 0;
  let edits = 0;
  let hasExtraRow = false;

  interface RecordProxy {
    setValue(value: unknown, name: string): void;
    getLinkedRecords(name: string): unknown[];
    setLinkedRecords(records: unknown[], name: string): void;
  }

  function update(change: (get: (id: string) => RecordProxy) => void): void {
    const before = emissions;
    environment.commitUpdate((store: { get(id: string): RecordProxy }) => change((id) => store.get(id)));
    if (emissions !== before + 1) throw new Error("Relay did not emit.");
  }

  return {
    first() {
      data = makeResponse("list", 0, size);
      return async () => {
        environment.retain(operation);
        await fetch();
        environment.subscribe(environment.lookup(operation.fragment), () => emissions++);
      };
    },
    again() {
      data = makeResponse("list", 0, size);
      return fetch;
    },
    edit: () => () => update((get) => get(`t${(++edits * 7919) % size}`).setValue(`Edit ${edits}`, "title")),
    resize: () => () =>
      update((get) => {
        const root = get(relay.ROOT_ID);
        const rows = root.getLinkedRecords("tasks");
        hasExtraRow = !hasExtraRow;
        root.setLinkedRecords(hasExtraRow ? [get(makeTask(size - 1).id), ...rows] : rows.slice(1), "tasks");
      }),
  };
}
