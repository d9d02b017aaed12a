import { transformSync } from "@swc/core";
import { describeFixtures } from "../support/host-fixtures.js";
import { resolved, swcConfig, swcHost } from "./host.js";

describeFixtures(swcHost);

describeFixtures({
  name: "SWC before it strips types",
  compile: (file, code, options) =>
    transformSync(code, swcConfig(file, resolved(options), { runPluginFirst: true })).code,
});
