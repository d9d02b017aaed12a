import { testExactness } from "./model/suite.js";

testExactness(20, 1);
