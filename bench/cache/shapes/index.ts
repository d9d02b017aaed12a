import { everydayShapes } from "./everyday.js";
import { mounting } from "./mounting.js";
import { readShapes } from "./reads.js";
import type { Shape } from "./shape.js";
import { writeShapes } from "./writes.js";

export const shapes: Record<string, Shape> = { ...readShapes, ...writeShapes, mounting, ...everydayShapes };
