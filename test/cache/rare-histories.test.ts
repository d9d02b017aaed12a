// Histories that random play seldom reaches.
import { describe, test } from "vitest";
import { versions } from "./apollo.js";
import { expectSameAsApollo, parsedDocuments } from "./model/suite.js";

const watch = (query: string, options?: object) => ({ type: "watch", slot: 0, query, ...options });
const write = (text: string, field = "title") => ({ type: "write", row: 0, via: "client", field, text });
const resetMemos = { type: "gc", resetResultCache: true };
const now = (step: object) => [step, "none"];
const online = (step: object) => [step, "network"];

const histories = {
  "a result is written back in an optimistic update after an ignored edit and its undoing": {
    lossyPolicies: true,
    opening: [watch("spelledOut")],
    steps: [
      write("c"),
      write("a"),
      { type: "batch", optimistic: "x", writes: [{ type: "writeBack", slot: 0 }] },
    ].map(online),
  },
  "a read function writes to what the query has read, and the query hears of later changes": {
    opening: [watch("writingRead")],
    steps: [write("b"), write("c"), { type: "rearrange", row: 0, how: "remove", via: "client" }].map(online),
  },
  "getCurrentResult() gives the emitted object after an edit and unsubscribing": {
    dataMasking: true,
    opening: [watch("spread")],
    steps: [write("b"), { type: "unwatch", slot: 0 }].map(now),
  },
  "getCurrentResult() gives the emitted object after a refetch undoes two edits": {
    opening: [watch("spread")],
    steps: [{ type: "peek", slot: 0 }, write("b"), write("c"), { type: "refetch", slot: 0 }].map(online),
  },
  "`@include` needs a default that the observer lacks": {
    opening: [watch("spread")],
    steps: [
      { type: "reobserve", slot: 0, query: "conditional" },
      { type: "refetch", slot: 0 },
      write("b", "meta"),
    ].map(online),
  },
  "a read function throws beneath an optimistic layer, before a skipped change": {
    opening: [watch("local")],
    steps: [write("boom"), { type: "mutate", row: 0, text: "b", optimistic: "b" }].map(now),
  },
  "a read function throws beneath an optimistic layer, after a skipped change": {
    opening: [watch("local")],
    steps: [
      { type: "mutate", row: 0, text: "b", optimistic: "b" },
      write("boom"),
      { ...write("c"), row: 1 },
    ].map(now),
  },
  "a read function has made the observer fail": {
    transform: "cached",
    opening: [watch("local")],
    steps: [
      write("boom"),
      { type: "restore" },
      { type: "fetchMore", slot: 0, offset: 3 },
      { type: "batch", optimistic: "x", writes: [write("c", "tags")] },
    ].map(now),
  },
  "an emission keeps the object that getCurrentResult() gave after a store reset and an undone edit": {
    opening: [watch("keyFields")],
    steps: [
      { type: "peek", slot: 0 },
      { type: "reset", how: "resetStore" },
      ...["c", "b", "a"].map((text) => ({ type: "writeUser", user: 0, via: "client", text })),
      { type: "peek", slot: 0 },
      { type: "fetchMore", slot: 0, offset: 3 },
    ].map(online),
  },
  "getCurrentResult() gives the same object after a store reset and masked edits": {
    dataMasking: true,
    opening: [watch("spread")],
    steps: [
      { type: "peek", slot: 0 },
      { type: "reset", how: "resetStore" },
      { type: "peek", slot: 0 },
      write("b"),
      write("c"),
    ].map(online),
  },
  "a document transform changes its mind after the result cache is reset": {
    transform: "cached",
    opening: [watch("spread", { fetchPolicy: "cache-and-network" })],
    steps: [
      now({ type: "batch", optimistic: "x", writes: [write("b")], answer: "observe", reaction: resetMemos }),
      online({ type: "peek", slot: 0 }),
      now({ type: "toggleTransform" }),
      now({ type: "writeUser", user: 0, via: "client", text: "c" }),
    ],
  },
  ...Object.fromEntries(
    ["none", "tick", "microtasks"].flatMap((pause) =>
      ["resetStore", "clearStore"].map((how) => [
        `${how} meets a refetch that follows an edit (pause: ${pause})`,
        {
          opening: [watch("spread")],
          steps: [[write("c"), pause], now({ type: "refetch", slot: 0 }), online({ type: "reset", how })],
        },
      ]),
    ),
  ),
  "subscribing again after two edits replays the object that the next read gives": {
    opening: [watch("spread", { fetchPolicy: "cache-and-network" })],
    steps: [write("b"), write("c"), { type: "unwatch", slot: 0 }, { type: "join", slot: 0 }].map(online),
  },
  "writing a result back into an optimistic layer hides no later change": {
    opening: [watch("spread")],
    steps: [
      write("c"),
      write("b"),
      { type: "batch", optimistic: "x", writes: [{ type: "writeBack", slot: 0 }] },
      { type: "rearrange", row: 0, how: "add", via: "client" },
    ].map(now),
  },
};

describe.each(versions)("$name", (version) => {
  test.each(Object.entries(histories))("%s", (_, history: any) =>
    expectSameAsApollo(
      { version, docs: parsedDocuments },
      { examples: [[history]], numRuns: 1, endOnFailure: true },
    ),
  );
});
