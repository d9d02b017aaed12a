// Either build of Apollo Client will do here: its copies share one React context.
export { useApolloClient } from "@apollo/client/react/index.js";
