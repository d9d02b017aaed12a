import vue from "@vitejs/plugin-vue";
import gqlAot from "gql-aot/vite";
import { shopApi } from "../shop-api.js";

export default {
  plugins: [gqlAot({ strict: true }), vue(), shopApi()],
  // @vue/apollo-composable needs Apollo Client 3, which this repository installs under another name.
  resolve: { alias: { "@apollo/client": "apollo-client-3" } },
};
