export { useApolloClient } from "@apollo/client/react";
