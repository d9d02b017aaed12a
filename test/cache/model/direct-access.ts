// The actions that read and write the cache by name, through the client or not, with any of the options.
import type { App } from "./app.js";
import { makeRow } from "./backend.js";

export const rowId = (row: number) => `Row:${row}`;

/** A new list that keeps the other rows' objects, as an app's update does. */
export const withoutLastRow = (data: any) =>
  data?.rows?.length > 3 ? { ...data, rows: data.rows.slice(0, -1) } : data;

/** A whole query, or one row by a fragment. */
function target({ cache, docs }: App, { query, row, byObject, options }: any) {
  if (query) return { ...options, id: "ROOT_QUERY", query: cache.transformDocument(docs.queries[query]) };
  const place = byObject ? { from: { __typename: "Row", id: `${row}` } } : {};
  return { ...options, id: rowId(row), ...place, fragment: docs.row, fragmentName: "RowView" };
}

const suffix = ({ query }: any) => (query ? "Query" : "Fragment");

export const directAccess: Record<string, (app: App, step: any) => unknown> = {
  read(app, step) {
    const options = target(app, step);
    const isLowLevel = step.query && step.on === "store";
    const data = isLowLevel
      ? app.cache.read({ ...options, rootId: "ROOT_QUERY" })
      : (app[step.on] ?? app.cache)[`read${suffix(step)}`](options, options.optimistic);
    app.log("stored", data);
    app.keep(options, data);
  },
  diff(app, step) {
    const options = target(app, step);
    const diff = app.cache.diff(options);
    app.log("diff", diff);
    app.keep(options, diff.result);
  },
  /** Apollo stores again only what it does not know for a result of its own that is still current. */
  writeKept(app, { age, on, shorten, options }) {
    const kept = app.kept.at(-1 - (age % app.kept.length));
    if (!kept) return;
    const data = app.forWriting(shorten ? withoutLastRow(kept.data) : kept.data);
    const write = { ...kept.target, ...options, variables: kept.target.variables ?? options.variables, data };
    if (on === "store" && write.query) app.cache.write({ ...write, dataId: "ROOT_QUERY", result: data });
    else (app[on] ?? app.cache)[`write${suffix(write)}`](write);
  },
  updateCache: (app, step) =>
    app.cache[`update${suffix(step)}`](target(app, step), (old: any) => {
      app.fire("updater");
      return app.forWriting(step.query ? withoutLastRow(old) : old && { ...old, title: "c" });
    }),
  /** As a form's model is saved. A production build stores its scalars as they are. */
  writeOwnRow({ own, client, docs }, { row, text }) {
    Object.assign(own.row, makeRow(row), { title: text, meta: Object.assign(own.row.meta, { note: text }) });
    client.writeFragment({ fragment: docs.row, data: own.row });
  },
  /** The same root field with other arguments, for which Apollo reads every query of that field again. */
  writeNamesake: (app, { done, rows, via }) =>
    app[via === "client" ? "client" : "cache"].writeQuery({
      query: app.docs.queries.byState,
      variables: { done },
      data: { rows: rows.map(makeRow) },
      broadcast: via !== "silent",
    }),
  inspect({ cache, client, log }, { row }) {
    log("id", cache.identify(makeRow(row)), client.extract(true));
    log(
      "active",
      [...client.getObservableQueries().values()].map(({ queryName }) => queryName),
    );
  },
};
