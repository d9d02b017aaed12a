import { hasOwn } from "./around.js";
import type { Tracker } from "./dependencies.js";
import type { Rules } from "./rules.js";
import { EXISTENCE, isReference } from "./store.js";
import type { Context, Store } from "./types.js";

const isEntity = (value: unknown): value is { __ref: string } =>
  typeof value === "object" && value !== null && isReference(value);

/**
 * The members of a store that Apollo's policies use when they read a field. Between `start` and `stop` it lists the fields
 * that are read, which costs a fraction of making `optimism` depend on them. All that is not simple goes to the store.
 */
export class RecordingStore {
  readonly toReference: unknown;
  private readonly inputs: string[] = [];
  private isRecording = false;

  constructor(
    private readonly store: Store,
    private readonly rules: Rules,
    private readonly tracker: Tracker,
    private readonly freeze: (value: unknown) => unknown,
  ) {
    this.toReference = store.toReference;
  }

  putInto(context: Context): Context {
    return { ...context, store: this as unknown as Store };
  }

  start(): void {
    this.inputs.length = 0;
    this.isRecording = true;
  }

  /** An id, a name, the next id, and so on. Only valid until the next `start`. */
  stop(): string[] {
    this.isRecording = false;
    return this.inputs;
  }

  getFieldValue(from: object, storeName: string): unknown {
    if (isEntity(from) && this.mayRecord()) {
      const id = from.__ref;
      const record = this.store.lookup(id);
      const value = record && hasOwn(record, storeName) ? record[storeName] : undefined;
      // A name with arguments also depends on the bare name, and a root's typename is not always the stored one.
      const isSimple = storeName === "__typename" ? !this.rules.rootTypename(id) : !/\W/.test(storeName);
      if (value !== undefined && isSimple) {
        this.inputs.push(id, storeName);
        return this.freeze(value);
      }
    }
    return this.store.getFieldValue(from, storeName);
  }

  /** Apollo hands this to the app on its own. */
  readonly canRead = (value: unknown): boolean => {
    if (!isEntity(value) || !this.mayRecord()) return this.store.canRead(value);
    this.inputs.push(value.__ref, EXISTENCE);
    return this.store.lookup(value.__ref) !== undefined;
  };

  getStorage(owner: unknown, storeName: string): unknown {
    return this.store.getStorage(owner, storeName);
  }

  merge(older: unknown, newer: unknown): void {
    this.store.merge(older, newer);
  }

  private mayRecord(): boolean {
    return this.isRecording && this.tracker.isDirect();
  }
}
