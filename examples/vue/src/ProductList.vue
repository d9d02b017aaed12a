<script setup>
import { gql } from "@apollo/client/core";
import { useQuery } from "@vue/apollo-composable";
import ProductRow, { PRODUCT_ROW } from "./ProductRow.vue";
import { useRenderCount } from "./render-count.js";

// With @nonreactive, an edit to a row leaves the list alone.
const { result, error } = useQuery(gql`
  query Products {
    products(first: 50) {
      id
      ...ProductRow @nonreactive
    }
  }
  ${PRODUCT_ROW}
`);
const renders = useRenderCount();
</script>

<template>
  <h1>Products</h1>
  <p>List renders: {{ renders() }}</p>
  <p v-if="error" role="alert">{{ error.message }}</p>
  <ul>
    <ProductRow v-for="{ id } in result?.products" :id="id" :key="id" />
  </ul>
</template>

<style>
body {
  max-width: 44rem;
  margin: 2rem auto;
  font-family: system-ui, sans-serif;
}
ul {
  padding: 0;
}
</style>
