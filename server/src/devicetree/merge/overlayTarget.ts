/** Finds the node that an overlay's fragment is applied to. */
import { nearestName } from "../../text/nearest";
import { readString } from "../read";
import { type NodeId, ROOT } from "./draft";
import type { MergedTree } from "./mergedTree";
import type { Merger } from "./merger";
import type { Node } from "./node";
import { MOST_SUGGESTIONS, reportDangling } from "./references";

/** An overlay that is being applied. */
export interface Application {
  /** The base, with the fragments before this one. */
  readonly merger: Merger;
  readonly soFar: () => MergedTree;
  /** The base before the overlay. */
  readonly base: MergedTree;
  readonly resolveOwn: (reference: string) => NodeId | undefined;
}

/** Models fdt_overlay_target_offset() in libfdt. */
export function targetOf(fragment: Node, application: Application): NodeId | undefined {
  const { merger, base, soFar, resolveOwn } = application;
  const byPhandle = fragment.property("target");
  const [cell] = byPhandle?.cells ?? [];
  const isUnset = byPhandle?.byteLength === 4 && !cell?.isReference && cell?.value === 0;
  const property = (isUnset ? undefined : byPhandle) ?? fragment.property("target-path");
  if (!property) {
    const message = `${fragment.name} has no target, so the overlay cannot be applied. Give it target or target-path.`;
    merger.report("invalid", fragment.blocks[0].nameSpan, message);
    return undefined;
  }
  if (property.isIncomplete) return undefined;
  const { passage, references, valueStart, valueEnd } = property.syntax;
  const [reference] = references;
  if (reference) {
    const target = resolveOwn(reference.text) ?? merger.resolve(reference.text);
    if (target !== undefined) return merger.follow(passage, reference, target);
    reportDangling(soFar(), { passage, reference, isInOverlay: true });
    return undefined;
  }
  const text = property === byPhandle ? property.valueText : (property.strings[0]?.text ?? "");
  const target = property === byPhandle ? base.compiledHolderOf(cell?.value ?? 0) : nodeAtPath(application, text);
  if (target !== undefined) return merger.follow(passage, { text, start: valueStart, end: valueEnd }, target);
  const [what, advice] =
    property === byPhandle
      ? [`the phandle ${text}`, "Name the target by its label or its path."]
      : [`the path ${text}`, adviceOnPath(application, text)];
  const message = `No node of the base has ${what}, so the overlay cannot be applied. ${advice}`;
  merger.report("unknown-reference", passage.span(valueStart, valueEnd), message);
  return undefined;
}

/** Models fdt_path_offset() in libfdt, where a path may start with an alias. */
function nodeAtPath({ merger, soFar }: Application, path: string): NodeId | undefined {
  const [alias = "", ...names] = path.split("/");
  const aliased = alias === "" ? "/" : readString(soFar().root.child("aliases"), alias);
  if (path === "" || !aliased?.startsWith("/")) return undefined;
  return [...aliased.split("/"), ...names].reduce<NodeId | undefined>(
    (id, name) => (id === undefined || name === "" ? id : childNamed(merger, id, name)),
    ROOT,
  );
}

/** Quicker to look through than all the nodes of one name, which may be many. */
const FEW_SIBLINGS = 16;

/** To libfdt, a name with no unit address stands for the first child of that name with any. */
export function childNamed({ drafts, byNodeName }: Merger, parent: NodeId, name: string): NodeId | undefined {
  if (name.includes("@")) return drafts.child(parent, name);
  const siblings = drafts.at(parent).children;
  if ((siblings?.size ?? 0) <= FEW_SIBLINGS) {
    return drafts.childrenOf(parent).find((id) => drafts.at(id).name.split("@", 1)[0] === name);
  }
  return byNodeName.get(name).find((id) => drafts.child(parent, drafts.at(id).name) === id);
}

function adviceOnPath({ merger, base }: Application, path: string): string {
  const paths = merger.problems.length < MOST_SUGGESTIONS ? base.root.subtree().map((node) => node.path) : [];
  const nearest = nearestName(path, paths);
  return nearest === undefined ? "Check the path, or pick another base." : `Did you mean ${nearest}?`;
}
