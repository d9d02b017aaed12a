import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { buildSchema } from "graphql";
import { createHandler } from "graphql-http";

export interface ReceivedRequest {
  query?: string;
  variables?: Record<string, unknown>;
  operationName?: string;
  extensions?: Record<string, unknown>;
}

export interface GraphQLServer {
  url: string;
  /** The body of every POST so far. */
  requests: ReceivedRequest[];
  close(): Promise<void>;
}

/** A real, validating GraphQL server on loopback. */
export async function startServer(sdl: string, rootValue: object): Promise<GraphQLServer> {
  const handle = createHandler({ schema: buildSchema(sdl), rootValue });
  const requests: ReceivedRequest[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    if (request.method === "POST") requests.push(JSON.parse(body) as ReceivedRequest);
    const { url = "/", method = "GET", headers } = request;
    const [reply, init] = await handle({ url, method, headers, body, raw: request, context: undefined });
    response.writeHead(init.status, init.headers).end(reply);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`,
    requests,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
