import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client/core";
import { DefaultApolloClient } from "@vue/apollo-composable";
import { accelerate } from "gql-aot/cache";
import { createApp } from "vue";
import ProductList from "./ProductList.vue";

const client = new ApolloClient({
  cache: accelerate(new InMemoryCache()),
  link: new HttpLink({ uri: "/graphql" }),
});

createApp(ProductList).provide(DefaultApolloClient, client).mount("#app");
