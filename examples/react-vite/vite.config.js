import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import gqlAot from "gql-aot/vite";
import { shopApi } from "../shop-api.js";

const fragments = fileURLToPath(new URL("src/fragments.js", import.meta.url));

export default { plugins: [gqlAot({ strict: true, fragments }), react(), shopApi()] };
