import { ApolloClient, HttpLink } from "@apollo/client/core";
import { DefaultApolloClient } from "@vue/apollo-composable";
import { SkipMaskCache } from "gql-aot/apollo";
import { createApp } from "vue";
import ProductList from "./ProductList.vue";

const client = new ApolloClient({ cache: new SkipMaskCache(), link: new HttpLink({ uri: "/graphql" }) });

createApp(ProductList).provide(DefaultApolloClient, client).mount("#app");
