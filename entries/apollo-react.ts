// Either build of Apollo Client will do here: its copies share one React context.
export { getApolloContext, useApolloClient, useQuery } from "@apollo/client/react/index.js";
