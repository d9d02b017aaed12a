import { describeFixtures } from "../support/host-fixtures.js";
import { transformHost } from "../support/hosts.js";

describeFixtures(transformHost);
