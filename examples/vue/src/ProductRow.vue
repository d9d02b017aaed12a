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
import { onUnmounted, ref } from "vue";
import { useRenderCount } from "./render-count.js";

const { id } = defineProps({ id: String });
const { client } = useApolloClient();
const renders = useRenderCount();

// @vue/apollo-composable 4 has no useFragment.
const from = client.cache.identify({ __typename: "Product", id });
const name = ref(client.readFragment({ fragment: PRODUCT_ROW, id: from }).name);
const watch = client.watchFragment({ fragment: PRODUCT_ROW, from }).subscribe(({ data }) => (name.value = data.name));
onUnmounted(() => watch.unsubscribe());

const type = (text) => client.writeFragment({ fragment: PRODUCT_ROW, data: { __typename: "Product", id, name: text } });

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
      :value="name"
      @input="type($event.target.value)"
      @change="rename({ id, name: $event.target.value })"
    />
    <output>{{ error?.message ?? name }}</output>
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
