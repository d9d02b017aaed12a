import { transform } from "../../bundlers/transform.js";
import { checkOptions } from "../../compiler/options.js";
import { describeFixtures } from "../support/host-fixtures.js";

describeFixtures({
  name: "the bundlers' transform",
  compile: (file, code, options) =>
    transform(file, code, { ...checkOptions(options), warn() {} })?.code ?? code,
});
