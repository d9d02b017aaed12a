<script>
import { gql } from "@apollo/client/core";

export const PRODUCT_ROW = gql`
  fragment ProductRow on Product {
    id
    name
  }
`;
</script>

<script setup>
import { useApolloClient, useMutation } from "@vue/apollo-composable";
import { onUnmounted, shallowRef } from "vue";
import { useRenderCount } from "./render-count.js";

const { id } = defineProps({ id: String });
const { client } = useApolloClient();
const renders = useRenderCount();

// @vue/apollo-composable 4 has no useFragment.
const from = client.cache.identify({ __typename: "Product", id });
const product = shallowRef(client.readFragment({ fragment: PRODUCT_ROW, id: from }));
const watch = client.watchFragment({ fragment: PRODUCT_ROW, from }).subscribe(({ data }) => (product.value = data));
onUnmounted(() => watch.unsubscribe());

const type = (name) => client.writeFragment({ fragment: PRODUCT_ROW, data: { ...product.value, name } });

const { mutate: rename, error } = useMutation(gql`
  mutation Rename($id: ID!, $name: String!) {
    rename(id: $id, name: $name) {
      ...ProductRow
    }
  }
  ${PRODUCT_ROW}
`);
</script>

<template>
  <li>
    <input
      aria-label="Name"
      :value="product.name"
      @input="type($event.target.value)"
      @change="rename({ id, name: $event.target.value })"
    />
    <output>{{ error?.message ?? product.name }}</output>
    <small>Renders: {{ renders() }}</small>
  </li>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 1fr 1fr 6rem;
  gap: 1rem;
  align-items: center;
  padding: 0.25rem 0;
}
</style>
