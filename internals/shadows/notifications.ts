// Our delivery of a skipped update changes an ObservableQuery. Here it runs on a stand-in, which reads as the real query
// does and keeps what is written to it, so that the two can be compared once Apollo has notified the real one.
import { noop } from "../dependencies.js";
import { observableOf } from "../observer.js";
import type { Held, ObservableQuery } from "../observer-types.js";
import type { Data, Diff, Watch } from "../types.js";

/** Reads as `target` does, but for what is in `changes`, which is also where writes go. */
const overlay = <Target extends object>(target: Target, changes: () => Data): Target =>
  new Proxy(target, {
    get: (_, name, receiver) => Reflect.get(name in changes() ? changes() : target, name, receiver),
    getOwnPropertyDescriptor: (_, name) =>
      Reflect.getOwnPropertyDescriptor(name === "options" ? changes() : target, name),
    set: (_, name, value) => Reflect.set(changes(), name, value),
  });

export class StandIn {
  /** The real watch, but that it belongs to the stand-in. */
  readonly watch: Watch;
  private readonly real: ObservableQuery;
  private readonly observable: ObservableQuery;
  /** For each state of the real query, the one that ours would be in. */
  private readonly states = new WeakMap<Held, Held>();
  /** Whether our delivery has been overtaken, and has handed its result to Apollo 3's own. */
  private hasReported = false;
  private changes: Data = {};
  private infoChanges: Data = {};
  /** Apollo 3. */
  private readonly info: object | undefined;

  constructor(watch: Watch) {
    this.real = observableOf(watch)!;
    this.observable = overlay(this.real, () => this.changes);
    this.info = watch.watcher === this.real ? undefined : overlay(watch.watcher!, () => this.infoChanges);
    this.watch = Object.create(watch, { watcher: { value: this.info ?? this.observable } });
    this.catchUp();
  }

  /** Forgets what was written, other than to its states. Whatever would reach the app or its timers is left out. */
  catchUp(): void {
    const { real, info } = this;
    const { options, subject } = real;
    const ours = (held: Held | undefined): Held | undefined => held && this.stateFor(held);
    this.infoChanges = { observableQuery: this.observable };
    this.changes = {
      options: {
        ...options,
        ...(typeof options.nextFetchPolicy === "function" && { nextFetchPolicy: (policy: string) => policy }),
      },
      queryManager: Object.create(real.queryManager, { fetchCancelFns: { value: new Map() } }),
      queryInfo: info,
      subject: subject && overlay(subject, () => ({ getValue: () => ours(subject.getValue()) })),
      get last() {
        return ours(real.last);
      },
      resetNotifications: () => (this.changes.dirty = false),
      scheduleNotify: noop,
      reportResult: () => (this.hasReported = true),
    };
  }

  isRealQueryDue(): boolean {
    return this.real.dirty;
  }

  /** What a notification changes at once, in the real query and in the stand-in. */
  settings(): [real: object, ours: object] {
    // The app's function has only been asked for the real query.
    const isAsked = typeof this.real.options.nextFetchPolicy === "function";
    const view = ({ dirty, options }: ObservableQuery): object => ({
      dirty,
      fetchPolicy: isAsked ? undefined : options.fetchPolicy,
    });
    return [view(this.real), view(this.observable)];
  }

  /** Calls back with the real query's state once that has the diff's data. From then on `ours` stands for that state. */
  onceDelivered(diff: Diff, ours: Held, compare: (real: Held) => void): void {
    const settle = (real: Held): void => {
      this.states.set(real, ours);
      compare(real);
    };
    if (!this.info) return this.real.subject.hasError ? undefined : settle(this.real.subject.getValue());
    // Apollo 3 reports a microtask later, unless something overtakes it.
    void Promise.resolve().then(() => {
      const {
        hasReported,
        real: { last },
      } = this;
      this.hasReported = false;
      if (!hasReported && last && last.result.data === diff.result && !this.states.has(last)) settle(last);
    });
  }

  private stateFor(real: Held): Held {
    if (!this.states.has(real)) this.states.set(real, { ...real });
    return this.states.get(real)!;
  }
}
