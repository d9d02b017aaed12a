// The newest generator that runs on Node 20. hosts-generated.test.ts has the older ones.
import { LATEST } from "../generated/generator.js";
import { describeOutput, PRESET_SETUPS } from "../generated/real-output.js";

describeOutput(LATEST, PRESET_SETUPS);
