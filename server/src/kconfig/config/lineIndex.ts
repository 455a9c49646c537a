/** The last line for each name. It is made at every edit, and filling a `Map` would make that a fifth slower. */
export class LineIndex<Line extends { readonly name: string }> {
  /** How many names there are. */
  readonly size: number = 0;
  /** An open-addressed table of places in `lines`, counting from 1. */
  private readonly slots: Int32Array;
  private readonly hashes: Int32Array;

  constructor(private readonly lines: readonly Line[]) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * lines.length + 1)));
    this.hashes = new Int32Array(this.slots.length);
    let place = 0;
    for (const { name } of lines) {
      const hash = hashOf(name);
      const slot = this.slotOf(name, hash);
      if (this.slots[slot] === 0) this.size++;
      this.slots[slot] = ++place;
      this.hashes[slot] = hash;
    }
  }

  get(name: string): Line | undefined {
    return this.lineIn(this.slotOf(name, hashOf(name)));
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** Where the name is, or would go. */
  private slotOf(name: string, hash: number): number {
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    while (this.slots[slot] !== 0 && (this.hashes[slot] !== hash || this.lineIn(slot)?.name !== name)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private lineIn(slot: number): Line | undefined {
    const place = this.slots[slot] ?? 0;
    return place === 0 ? undefined : this.lines[place - 1];
  }
}

/** FNV-1a, with the high bits folded into the low. */
function hashOf(name: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 16);
}
