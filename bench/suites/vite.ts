import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { build } from "vite";
import { createProject, packageRoot, type Project } from "../../test/support/project.js";
import { cost, type Suite } from "../support/figure.js";
import { race } from "../support/timing.js";

const ROUTES = 40;
const MODULES_PER_ROUTE = 50;

/** Of every five modules, one holds two tags and one uses Apollo's hooks without any. */
function dataAccess(id: number): string {
  if (id % 5 > 1)
    return `const useOrders = (): Order[] => [{ id: "${id}", customer: "Guest", total: ${id} }];`;
  if (id % 5 === 1) {
    return `import { useQuery } from "@apollo/client/react";
import { ORDERS } from "./Orders${id - 1}";

const useOrders = (): Order[] => useQuery(ORDERS, { variables: { first: 5 } }).data?.orders ?? [];`;
  }
  return `import { gql } from "@apollo/client";
import { useQuery } from "@apollo/client/react";

const ORDER = gql\`
  fragment Order${id} on Order {
    id
    customer
    total(currency: EUR)
    lines { id quantity product { id name thumbnail(size: ${id}) { url } } }
  }
\`;

export const ORDERS = gql\`
  query Orders${id}($first: Int = 20, $after: String) {
    orders(shop: ${id}, first: $first, after: $after) { id ...Order${id} }
  }
  \${ORDER}
\`;

const useOrders = (): Order[] => useQuery(ORDERS).data?.orders ?? [];`;
}

const component = (id: number): string => `import { useMemo, useState } from "react";
${dataAccess(id)}

interface Order {
  id: string;
  customer: string;
  total: number;
}

export default function Orders${id}({ title = "Shop ${id}" }: { title?: string }) {
  const [search, setSearch] = useState("");
  const [selected, setSelected] = useState<string>();
  const orders = useOrders();
  const found = useMemo(() => orders.filter(({ customer }) => customer.includes(search)), [orders, search]);
  return (
    <section className="orders">
      <h2>{title}</h2>
      <input placeholder="Customer" value={search} onChange={(event) => setSearch(event.target.value)} />
      <table>
        <tbody>
          {found.map((order) => (
            <tr key={order.id} aria-selected={order.id === selected} onClick={() => setSelected(order.id)}>
              <td>{order.customer}</td>
              <td>{order.total.toFixed(2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {found.length === 0 && <p>No order matches {search}.</p>}
    </section>
  );
}
`;

function generatedApp(): Record<string, string> {
  const files: Record<string, string> = {};
  const routes = Array.from({ length: ROUTES }, (_, route) => {
    const ids = Array.from({ length: MODULES_PER_ROUTE }, (_, index) => route * MODULES_PER_ROUTE + index);
    for (const id of ids) files[`src/route${route}/Orders${id}.tsx`] = component(id);
    files[`src/route${route}/index.tsx`] =
      ids.map((id) => `import Orders${id} from "./Orders${id}";\n`).join("") +
      `export default () => <main>${ids.map((id) => `<Orders${id} />`).join("")}</main>;`;
    return `lazy(() => import("./route${route}"))`;
  });
  return {
    ...files,
    "index.html": '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
    "src/main.tsx": `import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
      import { ApolloProvider } from "@apollo/client/react";
      import { lazy } from "react";
      import { createRoot } from "react-dom/client";
      const Route = [${routes.join(", ")}][Number(location.hash.slice(1))];
      const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink() });
      createRoot(document.getElementById("root")!).render(<ApolloProvider client={client}><Route /></ApolloProvider>);`,
    "peer.vite.js": `import react from "@vitejs/plugin-react";
      export default { plugins: [react()], build: { outDir: "dist/peer" } };`,
    "ours.vite.js": `import react from "@vitejs/plugin-react";
      import gqlAot from "gql-aot/vite";
      export default { plugins: [react(), gqlAot()], build: { outDir: "dist/ours" } };`,
    "babel.vite.js": `import { transformSync } from "@babel/core";
      import react from "@vitejs/plugin-react";
      const options = { configFile: false, parserOpts: { plugins: ["typescript", "jsx"] } };
      const transform = {
        filter: { id: /\\.tsx$/, code: "gql" },
        handler: (code) => transformSync(code, { ...options, plugins: [["graphql-tag", { strip: true }]] }).code,
      };
      export default { plugins: [react(), { name: "babel", enforce: "pre", transform }], build: { outDir: "dist/babel" } };`,
  };
}

function assertCompiled(app: Project): void {
  const countTexts = (side: string): number =>
    globSync(`dist/${side}/**/*.js`, { cwd: app.root }).flatMap(
      (file) => readFileSync(app.path(file), "utf8").match(/query Orders\d/g) ?? [],
    ).length;
  const [ours, peer] = [countTexts("ours"), countTexts("peer")];
  if (ours > 0 || peer !== (ROUTES * MODULES_PER_ROUTE) / 5) {
    throw new Error(`${ours} queries are still text with the plugin, and ${peer} without it.`);
  }
}

export default {
  title: "`vite build`",
  method:
    "2,000 generated React components in TypeScript, of which a fifth hold two tags each, with Apollo Client and " +
    "Vite's defaults, against the same build without gql-aot. The builds take turns, and each figure is a median. " +
    "The first line times the whole command, so it includes loading the plugin and running it cold.",
  slow: true,
  async run() {
    const app = createProject(generatedApp());
    const vite = join(packageRoot, "node_modules/vite/bin/vite.js");
    const command = (side: string) => () =>
      execFileSync(process.execPath, [vite, "build", "--config", `${side}.vite.js`], { cwd: app.root });
    const inProcess = (side: string) => () =>
      build({ root: app.root, configFile: app.path(`${side}.vite.js`), logLevel: "silent" });
    try {
      const cold = await race(
        { ours: command("ours"), peer: command("peer"), babel: command("babel") },
        { warmups: 1, rounds: 11 },
      );
      assertCompiled(app);
      const warm = await race(
        { ours: inProcess("ours"), peer: inProcess("peer") },
        { warmups: 2, rounds: 9 },
      );
      return [
        cost("the command", cold.ours, cold.peer),
        cost("the same, against babel-plugin-graphql-tag on just the files with tags", cold.ours, cold.babel),
        cost("a build in a warm process", warm.ours, warm.peer),
      ];
    } finally {
      app.remove();
    }
  },
} satisfies Suite;
