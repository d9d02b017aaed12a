export { getApolloContext, useApolloClient, useQuery } from "@apollo/client/react";
