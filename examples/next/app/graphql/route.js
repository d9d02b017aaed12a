import { createHandler } from "graphql-http/lib/use/fetch";
import { rootValue, schema } from "../../lib/schema.js";

export const POST = createHandler({ schema, rootValue });
