import type { NodeId } from "./draft";

/** A list that never changes, so that two indexes can share it. */
interface Entry {
  readonly id: NodeId;
  readonly earlier: Entry | undefined;
}

/** For each key, the nodes that have ever had it. Whoever asks must check that a node still has. */
export class NodeIndex {
  constructor(private readonly latest = new Map<string, Entry>()) {}

  fork(): NodeIndex {
    return new NodeIndex(new Map(this.latest));
  }

  /** False if the node was also the last to be given this key. */
  add(key: string, id: NodeId): boolean {
    const earlier = this.latest.get(key);
    if (earlier?.id === id) return false;
    this.latest.set(key, { id, earlier });
    return true;
  }

  keys(): IterableIterator<string> {
    return this.latest.keys();
  }

  /** A node may be listed more than once. */
  get(key: string): NodeId[] {
    const ids: NodeId[] = [];
    for (let entry = this.latest.get(key); entry; entry = entry.earlier) ids.push(entry.id);
    return ids.reverse();
  }
}
