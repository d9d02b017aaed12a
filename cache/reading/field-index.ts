/** Who depends on each field of each entity. Most have one dependent, which then needs no set. */
export class FieldIndex<Dependent extends object> {
  /** By name first, since there are few names and many ids. */
  private readonly byName = new Map<string, Map<string, Dependent | Set<Dependent>>>();

  add(id: string, name: string, dependent: Dependent): void {
    let byId = this.byName.get(name);
    if (!byId) {
      byId = new Map();
      this.byName.set(name, byId);
    }
    const known = byId.get(id);
    if (!known) byId.set(id, dependent);
    else if (known instanceof Set) known.add(dependent);
    else if (known !== dependent) byId.set(id, new Set([known, dependent]));
  }

  delete(id: string, name: string, dependent: Dependent): void {
    const byId = this.byName.get(name);
    const known = byId?.get(id);
    const isLast = known instanceof Set ? known.delete(dependent) && known.size === 0 : known === dependent;
    if (!isLast) return;
    byId!.delete(id);
    if (byId!.size === 0) this.byName.delete(name);
  }

  /** The dependents may be deleted while they are walked. */
  get(id: string, name: string): Iterable<Dependent> | undefined {
    const known = this.byName.get(name)?.get(id);
    return !known || known instanceof Set ? known : [known];
  }
}
