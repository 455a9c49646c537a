import { groupsByKey } from "../../text/collections";
import { isCompatible } from "../read";
import type { BlockSyntax, PropertySyntax } from "../syntax/syntax";
import { type Draft, type NodeId, ROOT } from "./draft";
import { ANY_COMPATIBLE, type Merger } from "./merger";
import { Node, type Surroundings } from "./node";
import { type Numbered, Phandles } from "./phandles";
import type { Property } from "./property";

export type Binaries = ReadonlyMap<PropertySyntax, ReadonlyMap<number, Uint8Array>>;

export interface Finish {
  /** Stands for the root's block if there is none. */
  readonly placeholder: BlockSyntax;
  readonly binaries?: Binaries;
  /** Whether `/omit-if-no-ref/` is carried out. */
  readonly omits?: boolean;
  /** The tree before overlays were applied to it. */
  readonly base?: MergedTree;
}

/** A merger's drafts as nodes and properties. The merger's nodes must not change while this is in use. */
export class MergedTree implements Surroundings, Numbered {
  readonly placeholder: BlockSyntax;
  private readonly nodes: (Node | undefined)[];
  private readonly named = new Map<string, readonly Property[]>();
  private cachedPhandles: Phandles | undefined;
  private compiledPhandles: Phandles | undefined;
  private pathReferences: ReadonlyMap<NodeId, readonly string[]> | undefined;

  constructor(
    readonly merger: Merger,
    private readonly finish: Finish,
  ) {
    this.placeholder = finish.placeholder;
    this.nodes = new Array<Node | undefined>(merger.drafts.count).fill(undefined);
  }

  get root(): Node {
    return this.node(ROOT);
  }

  get phandles(): Phandles {
    return (this.cachedPhandles ??= new Phandles(this, this.finish.base?.phandles));
  }

  node(id: NodeId): Node {
    return (this.nodes[id] ??= new Node(this.merger.drafts.at(id), this));
  }

  resolve(reference: string): NodeId | undefined {
    return this.merger.resolve(reference);
  }

  byLabel(label: string): Node | undefined {
    const id = this.merger.labels.find(label);
    return id === undefined || this.node(id).isOmitted ? undefined : this.node(id);
  }

  phandleOf(id: NodeId): number | undefined {
    return this.phandles.of(id);
  }

  byPhandle(phandle: number): Node | undefined {
    const id = this.phandles.holder(phandle);
    return id === undefined ? undefined : this.node(id);
  }

  /** The node with this phandle if the tree is built with `dtc -@`, as an overlay's base is. */
  compiledHolderOf(phandle: number): NodeId | undefined {
    return (this.compiledPhandles ??= new Phandles(this, this.finish.base?.phandles ?? this.phandles)).holder(phandle);
  }

  binariesOf(syntax: PropertySyntax): ReadonlyMap<number, Uint8Array> | undefined {
    return this.finish.binaries?.get(syntax);
  }

  /** With omitted and detached nodes. */
  holdersOf(propertyName: string): Node[] {
    return this.inOrder(this.merger.byPropertyName.get(propertyName)).filter((node) =>
      node.mergedProperty(propertyName),
    );
  }

  propertiesNamed(name: string): readonly Property[] {
    let properties = this.named.get(name);
    if (!properties) {
      properties = this.present(this.merger.byPropertyName.get(name)).flatMap((node) => node.property(name) ?? []);
      this.named.set(name, properties);
    }
    return properties;
  }

  nodesNamed(baseName: string): Node[] {
    return this.present(this.merger.byNodeName.get(baseName));
  }

  nodesCompatible(wanted: readonly string[]): Node[] {
    const candidates = [...wanted, ANY_COMPATIBLE].flatMap((compatible) => this.merger.byCompatible.get(compatible));
    return this.present(candidates).filter((node) => isCompatible(node, ...wanted));
  }

  /** Nodes that are not deleted, each once and in the order of the blob. Detached ones come last. */
  inOrder(ids: readonly NodeId[]): Node[] {
    if (ids.length === 0) return [];
    const { drafts } = this.merger;
    return [...new Set(ids)]
      .filter((id) => !drafts.at(id).deletedAt)
      .sort((a, b) => drafts.compare(a, b))
      .map((id) => this.node(id));
  }

  omits({ id, labels = [] }: Draft): boolean {
    const { omits, base } = this.finish;
    // A base is built with `dtc -@`, which keeps every node that an overlay could name.
    if (!omits || (base && labels.length > 0) || !this.merger.drafts.isAttached(id)) return false;
    const { byReference } = this.merger;
    this.pathReferences ??= groupsByKey(byReference.keys(), (text) =>
      text.includes("/") ? this.resolve(text) : undefined,
    );
    return ![...labels, ...(this.pathReferences.get(id) ?? [])].some(
      (text) => this.resolve(text) === id && byReference.get(text).some((holder) => this.stillRefers(holder, text)),
    );
  }

  /** It makes a node of its own, because the tree's would first ask whether it is omitted. */
  private stillRefers(holder: NodeId, reference: string): boolean {
    const draft = this.merger.drafts.at(holder);
    if (draft.history.length === 1) return true;
    const node = new Node({ ...draft, parent: undefined, omitIfUnreferenced: false }, this);
    return node.mergedProperties().some(({ syntax }) => syntax.references.some(({ text }) => text === reference));
  }

  private present(ids: readonly NodeId[]): Node[] {
    const { drafts, detached } = this.merger;
    return this.inOrder(detached.length === 0 ? ids : ids.filter((id) => drafts.isAttached(id))).filter(
      (node) => !node.isOmitted,
    );
  }
}
