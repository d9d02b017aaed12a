import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import gqlAot from "gql-aot/vite";
import { shopApi } from "../shop-api.js";
import { ordersApi } from "./orders-api.js";

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

export default {
  plugins: [gqlAot({ strict: true, fragments: file("src/fragments.js") }), react(), shopApi(), ordersApi()],
  build: { rolldownOptions: { input: [file("index.html"), file("scroll.html")] } },
};
