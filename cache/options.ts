/** The layers of the cache. One that is off leaves its job to `InMemoryCache`. */
export interface Layers {
  /** Responses are normalised by plan. */
  writing: boolean;
  /** Results are read by plan. */
  reading: boolean;
  /** An edit to one item of a list reads and compares that item alone. It needs `reading`. */
  lists: boolean;
  /** A write visits only the watches that it touched. */
  watchQueue: boolean;
  /** A change to nonreactive or masked fields is settled by the skip-mask. */
  skipping: boolean;
}

export type LayerName = keyof Layers;

export const LAYER_NAMES: readonly LayerName[] = ["writing", "reading", "lists", "watchQueue", "skipping"];

export const layersWhere = (isOn: (name: LayerName) => boolean): Layers =>
  Object.fromEntries(LAYER_NAMES.map((name) => [name, isOn(name)])) as unknown as Layers;

export interface AccelerateOptions {
  /** Follows the client's `dataMasking` by default. With `false`, only queries that hold `@nonreactive` are skipped. */
  dataMasking?: boolean;
  /** Every layer is on unless it is `false` here. */
  layers?: Partial<Layers>;
}
