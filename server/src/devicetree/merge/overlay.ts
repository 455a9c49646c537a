import { groupsByKey } from "../../text/collections";
import { LIMITS } from "../limits";
import { type NodeId, ROOT } from "./draft";
import { MergedTree } from "./mergedTree";
import { Merger } from "./merger";
import type { Node } from "./node";
import { childNamed, targetOf } from "./overlayTarget";
import type { Property } from "./property";

const LISTS_OF_DTC = ["__symbols__", "__fixups__", "__local_fixups__"];

/**
 * Applies an overlay as fdtoverlay does. It was merged by itself first, so its deletions never reach the base, and its
 * own labels come before the base's.
 */
export function withOverlay(base: MergedTree, overlay: MergedTree): Merger {
  const merger = new Merger(base.merger);
  const grafted = new Map<NodeId | undefined, NodeId>();
  const resolveOwn = (reference: string): NodeId | undefined => grafted.get(overlay.resolve(reference));

  function graft(from: Node, onto: NodeId): void {
    grafted.set(from.draft.id, onto);
    const defined = groupsByKey(from.definitions.filter(isApplied), ({ writing }) => writing.syntax);
    for (const { syntax } of from.blocks) {
      const members = defined.get(syntax)?.map((property) => property.syntax) ?? [];
      merger.writings.push(merger.write(onto, syntax, members, resolveOwn));
    }
    for (const label of from.labels) if (merger.labels.find(label) === undefined) merger.labels.add(label, onto);
    for (const child of merger.drafts.at(onto).depth < LIMITS.nesting ? from.children : []) {
      graft(child, childNamed(merger, onto, child.name) ?? merger.addChild(onto, child.name).id);
    }
  }

  /** What is in no fragment is compiled, so references to it hold, but it is never applied. */
  function setAside(top: Node, name: string): void {
    const first = merger.drafts.count;
    for (const { syntax } of top.blocks) merger.detach(name, syntax);
    for (const { draft, path } of top.subtree()) {
      const id = merger.drafts.descendant(first, path.slice(top.path.length));
      if (id !== undefined) grafted.set(draft.id, id);
    }
  }

  for (const fragment of overlay.root.children.filter(({ name }) => !LISTS_OF_DTC.includes(name))) {
    const content = fragment.child("__overlay__");
    const soFar = (): MergedTree => new MergedTree(merger, { placeholder: base.placeholder });
    const target = content && targetOf(fragment, { merger, base, soFar, resolveOwn });
    if (content && target !== undefined) graft(content, target);
    else setAside(content ?? fragment, fragment.path);
  }
  for (const node of overlay.merger.detached.map((id) => overlay.node(id)))
    merger.detach(node.name, node.blocks[0].syntax);
  for (const { passage, reference, target } of overlay.merger.references) {
    if (target !== undefined) merger.follow(passage, reference, grafted.get(target));
    else {
      const message = `An overlay cannot delete or relabel ${reference.text}, which is not its own.`;
      merger.report("unknown-reference", passage.span(reference.start, reference.end), message);
    }
  }
  return merger;
}

/** The definition that the overlay ends with is applied, with those that it overrides. Phandles are given out anew. */
function isApplied({ name, node, removedAt }: Property): boolean {
  return name !== "phandle" && name !== "linux,phandle" && !removedAt && node.property(name) !== undefined;
}

/** Whether the top holds fragments. A board may carry some that a boot loader has applied already. */
export function holdsFragments({ drafts, byNodeName }: Merger): boolean {
  const isInFragment = (id: NodeId): boolean =>
    drafts.at(id).depth === 2 && !drafts.at(id).deletedAt && drafts.isAttached(id);
  return drafts.child(ROOT, "cpus") === undefined && byNodeName.get("__overlay__").some(isInFragment);
}

/** Without `/plugin/`, dtc refuses the base's labels, and does not list the overlay's own phandles for renumbering. */
export function reportUnlistedReferences({ root, merger }: MergedTree): void {
  for (const { syntax } of root.subtree().flatMap((node) => node.properties)) {
    for (const { text, start, end } of syntax.references.filter(({ isPhandle }) => isPhandle)) {
      const isOwn = merger.resolve(text) !== undefined;
      const effect = isOwn ? "this phandle names another node once the overlay is applied" : `dtc refuses &${text}`;
      const message = `The overlay has no /plugin/, so ${effect}. Add "/plugin/;" after "/dts-v1/;".`;
      merger.report(isOwn ? "invalid" : "unknown-reference", syntax.passage.span(start, end), message);
    }
  }
}
