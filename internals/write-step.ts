import type { FieldNode, SelectionSetNode } from "graphql";
import { hasOwn } from "./around.js";
import { isDevelopment } from "./dialect.js";
import { unite, unlessEmpty } from "./merge-tree.js";
import { isReference } from "./store.js";
import type {
  Cache,
  Data,
  FieldRead,
  MergeTree,
  ObjectWrite,
  Reference,
  StoreWriter,
  WriteContext,
} from "./types.js";

/** Turns one object of a response into what is stored in its place, and stages the entities in it. */
export interface WriteStep {
  normalize(result: unknown, set: SelectionSetNode, merges: MergeTree, id: string | undefined): unknown;
}

export interface Write {
  number: number;
  context: WriteContext;
  isDevelopment: boolean;
}

/**
 * The entities that the write under way has staged. Apollo runs `merge` functions on them and stores them when it ends.
 * One object serves all the writes of a cache, for the reason that `Reader` gives.
 */
export class Staging {
  now!: Write;
  private lastNumber = 0;
  /** Only development builds read an entity's fields from here, to warn of lost data. */
  private readonly ignoredFields = new Set<FieldNode>();

  constructor(
    private readonly writer: StoreWriter,
    private readonly cache: Cache,
  ) {}

  /** Apollo's step comes back here with the same context, and the app's `keyFields` may start a write with another. */
  run(step: WriteStep, { result, selectionSet, mergeTree, dataId, context }: ObjectWrite): unknown {
    const outer = this.now;
    if (context !== outer?.context) {
      this.now = { number: ++this.lastNumber, context, isDevelopment: isDevelopment(this.cache) };
    }
    try {
      return step.normalize(result, selectionSet, mergeTree, dataId);
    } finally {
      this.now = outer;
    }
  }

  /** Apollo's step for this one object. It comes back to ours for each object inside. */
  byApollo(result: unknown, selectionSet: SelectionSetNode, mergeTree: MergeTree, dataId?: string): unknown {
    const write = { dataId, result, selectionSet, mergeTree, context: this.now.context, path: [] };
    return apolloStep(this.writer, write);
  }

  /** Development builds store a copy, so that freezing it does not freeze the app's object. */
  storedScalar(value: object, field: FieldNode): unknown {
    return this.writer.processFieldValue(value, field);
  }

  /** A deep merge, in which the later value wins. */
  combine(earlier: Data, later: Data): Data {
    return this.now.context.merge(earlier, later);
  }

  typenameOf(value: Data | Reference): unknown {
    if (!isReference(value)) return value.__typename;
    const staged = this.now.context.incomingById.get(value.__ref)?.storeObject.__typename;
    return staged === undefined ? this.now.context.store.get(value.__ref, "__typename") : staged;
  }

  /** Runs `keyFields` or `dataIdFromObject`. */
  identify(
    result: Data,
    record: Data,
    typename: string,
    selectionSet: SelectionSetNode,
  ): [id?: string, keyFields?: Data] {
    const readField = (...args: [field: string | FieldRead, from?: unknown]): unknown => {
      const [field, from] = args;
      const read: FieldRead = typeof field === "string" ? { fieldName: field, from } : { ...field };
      if (typeof field === "string" ? args.length < 2 : !hasOwn(read, "from")) read.from = record;
      return read.from === undefined ? this.readFromNothing(args, typename) : this.readField(read);
    };
    const { fragmentMap } = this.now.context;
    const details = { typename, selectionSet, fragmentMap, storeObject: record, readField };
    return this.cache.policies.identify(result, details);
  }

  /** Apollo warns of such a call. The `readField` that it gives to `merge` functions is the one that we can reach. */
  private readFromNothing(args: unknown[], typename: string): unknown {
    type Helpers = { readField(...args: unknown[]): unknown };
    const merge = (_existing: unknown, _incoming: unknown, { readField }: Helpers): unknown =>
      readField(...args);
    const field = { name: { value: "__typename" } } as FieldNode;
    return this.cache.policies.runMergeFunction(
      undefined,
      undefined,
      { field, typename, merge },
      this.now.context,
    );
  }

  /** Reads a field as it will be after the write. */
  readField(read: FieldRead): unknown {
    const { context } = this.now;
    if (read.variables === undefined) read.variables = context.variables;
    const from = read.from as object | undefined;
    const staged = from && isReference(from) && context.incomingById.get(from.__ref);
    const value = staged
      ? this.cache.policies.readField({ ...read, from: staged.storeObject }, context)
      : undefined;
    return value === undefined ? this.cache.policies.readField(read, context) : value;
  }

  hasMet(id: string, set: SelectionSetNode): boolean {
    return !!this.now.context.written[id]?.includes(set);
  }

  stage(
    id: string,
    record: Data,
    merges: MergeTree,
    result: Data,
    set: SelectionSetNode,
    linkFields: readonly FieldNode[],
  ): Reference {
    const { context, isDevelopment: warns } = this.now;
    const reference = { __ref: id };
    const written = context.written[id];
    if (written?.includes(set)) return reference;
    if (written) written.push(set);
    else context.written[id] = [set];
    if (this.writer.reader.isFresh(result, reference, set, context)) return reference;

    const staged = written && context.incomingById.get(id);
    if (staged) {
      staged.storeObject = context.merge(staged.storeObject, record);
      staged.mergeTree = unite(staged.mergeTree, merges);
      for (const field of linkFields) staged.fieldNodeSet.add(field);
    } else {
      const fieldNodeSet = warns ? new Set(linkFields) : this.ignoredFields;
      context.incomingById.set(id, { storeObject: record, mergeTree: unlessEmpty(merges), fieldNodeSet });
    }
    return reference;
  }
}

const apolloStep = (writer: StoreWriter, write: ObjectWrite): unknown =>
  (Object.getPrototypeOf(writer) as StoreWriter).processSelectionSet.call(writer, write);

/** A response that is still arriving has to be written with each value's path, which we do not keep. */
const isIncremental = ({ extensions, isDeferPending }: WriteContext): boolean =>
  !!isDeferPending || (!!extensions && Object.getOwnPropertySymbols(extensions).length > 0);

export function replaceWriteStep(
  cache: Cache,
  writer: StoreWriter,
  createStep: (staging: Staging) => WriteStep,
  canBePlanned: () => boolean,
): void {
  const staging = new Staging(writer, cache);
  const step = createStep(staging);
  writer.processSelectionSet = (write) =>
    isIncremental(write.context) || !canBePlanned() ? apolloStep(writer, write) : staging.run(step, write);
}
