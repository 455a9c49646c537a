/** Holds built indexes. Those that someone needs stay, however many they are; only the rest make room. */
export class IndexCache<Entry extends { readonly run?: { readonly isOver: boolean } }> {
  /** For each index, its entries by name, the least recently used first. */
  private readonly shelves = new Map<{ readonly keep: number }, { id: number; entries: Map<string, Entry> }>();
  private readonly needs = new Map<object, readonly string[]>();

  nameOf(index: { readonly keep: number }, key: string): string {
    return `${this.shelfOf(index).id} ${key}`;
  }

  get(index: { readonly keep: number }, name: string): Entry | undefined {
    const { entries } = this.shelfOf(index);
    const entry = entries.get(name);
    if (entry && entries.delete(name)) entries.set(name, entry);
    return entry;
  }

  set(index: { readonly keep: number }, name: string, entry: Entry): void {
    this.shelfOf(index).entries.set(name, entry);
    this.makeRoom();
  }

  /** Replaces what `owner` needs. */
  retain(owner: object, names: readonly string[]): void {
    const before = this.needs.get(owner) ?? [];
    if (names.length > 0) this.needs.set(owner, names);
    else this.needs.delete(owner);
    if (before.some((name) => !names.includes(name))) this.makeRoom();
  }

  private makeRoom(): void {
    const needed = new Set([...this.needs.values()].flat());
    for (const [{ keep }, { entries }] of this.shelves) {
      for (const [name, { run }] of [...entries].slice(0, -1)) {
        if (entries.size > keep && run?.isOver && !needed.has(name)) entries.delete(name);
      }
    }
  }

  private shelfOf(index: { readonly keep: number }): { id: number; entries: Map<string, Entry> } {
    let shelf = this.shelves.get(index);
    if (!shelf) this.shelves.set(index, (shelf = { id: this.shelves.size, entries: new Map() }));
    return shelf;
  }
}
