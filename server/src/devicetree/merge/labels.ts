import type { Drafts, NodeId } from "./draft";

/** Two holders are already an error, so there is no need to tell many apart. */
const MOST_HOLDERS = 16;

/** While a tree is merged, a label may be on several nodes, so long as all but one are deleted by the end. */
export class Labels {
  constructor(
    private readonly drafts: Drafts,
    private readonly holders = new Map<string, readonly NodeId[]>(),
    /** Those that have had two holders at once. */
    private readonly contested = new Set<string>(),
    private readonly formerHolders = new Map<string, NodeId>(),
  ) {}

  fork(drafts: Drafts): Labels {
    return new Labels(drafts, new Map(this.holders), new Set(this.contested), new Map(this.formerHolders));
  }

  add(label: string, id: NodeId): void {
    const holders = this.holders.get(label);
    if (holders && (holders.includes(id) || holders.length >= MOST_HOLDERS)) return;
    if (holders) this.contested.add(label);
    this.holders.set(label, holders ? [...holders, id] : [id]);
    const draft = this.drafts.edit(id);
    if (draft.labels) draft.labels.push(label);
    else draft.labels = [label];
  }

  removeFrom(id: NodeId): void {
    const draft = this.drafts.edit(id);
    for (const label of draft.labels ?? []) {
      const others = this.holders.get(label)?.filter((holder) => holder !== id) ?? [];
      this.formerHolders.set(label, id);
      if (others.length > 0) this.holders.set(label, others);
      else this.holders.delete(label);
    }
    draft.labels = undefined;
  }

  /** The holder that comes first in the tree, as in dtc. */
  find(label: string): NodeId | undefined {
    const holders = this.holders.get(label);
    if (!holders || holders.length === 1) return holders?.[0];
    return holders.reduce((best, id) => (this.drafts.compare(id, best) < 0 ? id : best));
  }

  /** The deleted node that had the label. */
  formerHolder(label: string): NodeId | undefined {
    return this.formerHolders.get(label);
  }

  names(): IterableIterator<string> {
    return this.holders.keys();
  }

  shared(): [label: string, holders: readonly NodeId[]][] {
    return [...this.contested].flatMap((label) => {
      const holders = this.holders.get(label) ?? [];
      return holders.length > 1 ? [[label, holders]] : [];
    });
  }
}
