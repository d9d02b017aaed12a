// All that the runtime takes from graphql.
export { Source, versionInfo } from "graphql";
