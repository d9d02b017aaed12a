import type { Plugin } from "rollup";
import type { CheckedBundlerOptions } from "../core/options.js";
import { Bundle } from "../report/bundle.js";
import { report } from "../report/index.js";
import { readModules, readOutputs } from "../report/rollup.js";

/** Rollup does not say whom a build is for, so every build counts. */
export function reportPlugin(options: CheckedBundlerOptions): Plugin {
  let hasReported = false;
  return {
    name: "gql-aot:report",
    buildStart() {
      hasReported = false;
    },
    generateBundle: {
      order: "post",
      handler(_, outputs) {
        // Each format of a build has the same modules.
        if (hasReported) return;
        hasReported = true;
        const bundle = new Bundle(process.cwd());
        readOutputs(bundle, outputs);
        readModules(bundle, this, outputs);
        report(bundle, options, this);
      },
    },
  };
}
