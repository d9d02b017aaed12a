import { withGqlAot } from "gql-aot/next";

const nextConfig = {
  // Without these, `next dev` writes an AGENTS.md into this folder.
  agentRules: false,
  experimental: { agentUpgrade: false },
};

export default withGqlAot(nextConfig, { strict: true, engine: process.env.GQL_AOT_ENGINE });
