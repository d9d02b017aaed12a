// hosts-generated.test.ts has webpack, and the development servers.
import { test } from "vitest";
import { expectSameRequests } from "../generated/next-app.js";

test("a Next.js app that Turbopack built sends what it does uncompiled", () =>
  expectSameRequests("Turbopack"));
