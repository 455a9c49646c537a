import { nearestName } from "../../text/nearest";
import { LIMITS } from "../limits";
import { baseName, readString } from "../read";
import type { Merger } from "./merger";
import { Block, type Node } from "./node";
import type { Property, Scope } from "./property";
import { MOST_SUGGESTIONS, reportDangling } from "./references";

const LISTS_OF_DTC = ["__symbols__", "__fixups__", "__local_fixups__"];

/**
 * Applies an overlay as fdtoverlay does. It was merged by itself first, so its deletions never reach the
 * base, and its own labels come before the base's.
 */
export function applyOverlay(base: Merger, overlay: Merger): void {
  const grafted = new Map<Node, Node>();
  const inBase = (node: Node | undefined): Node | undefined => node && grafted.get(node);
  const scope: Scope = {
    resolve: (reference) => inBase(overlay.resolve(reference)) ?? base.resolve(reference),
    byPhandle: (phandle) => base.byPhandle(phandle),
  };

  function copyProperty(property: Property, block: Block): void {
    const history: Property[] = [];
    for (let step: Property | undefined = property; step; step = step.overrides) history.push(step);
    for (const { syntax, binaries } of history.reverse()) block.define(syntax, scope).binaries = binaries;
  }

  function graft(from: Node, onto: Node, isNew: boolean): void {
    grafted.set(from, onto);
    const blocks = from.blocks.map(({ syntax }, index) =>
      isNew && index === 0 ? onto.blocks[0] : new Block(onto, syntax),
    );
    for (const block of blocks) {
      if (block !== onto.blocks[0]) onto.blocks.push(block);
      base.blocks.push(block);
    }
    const [first = onto.blocks[0]] = blocks;
    for (const label of from.labels) if (!base.labels.find(label)) base.labels.add(label, onto);
    for (const property of from.currentProperties()) {
      if (property.name !== "phandle" && property.name !== "linux,phandle") copyProperty(property, first);
    }
    for (const child of onto.depth < LIMITS.nesting ? from.currentChildren() : []) {
      const existing = childNamed(onto, child.name);
      graft(child, existing ?? base.adopt(onto, child.name, child.blocks[0].syntax), !existing);
    }
  }

  for (const fragment of overlay.root.currentChildren()) {
    if (LISTS_OF_DTC.includes(fragment.name)) continue;
    const content = fragment.child("__overlay__");
    const target = content && targetOf(fragment, base, scope);
    if (target) graft(content, target, false);
    // What is in no fragment is compiled, so its labels count, but it is never applied.
    else for (const { syntax } of (content ?? fragment).blocks) base.detach(fragment.path, syntax);
  }
  for (const node of overlay.detached) base.detach(node.name, node.blocks[0].syntax);
  for (const { passage, reference, target } of overlay.references) {
    if (target) base.follow(passage, reference, inBase(target));
    else {
      const message = `An overlay cannot delete or relabel ${reference.text}, which is not its own.`;
      base.report("unknown-reference", passage.span(reference.start, reference.end), message);
    }
  }
}

/** Whether the top holds fragments. A board may carry some that a boot loader has applied already. */
export function holdsFragments({ root }: Merger): boolean {
  return !root.child("cpus") && root.currentChildren().some((child) => child.child("__overlay__"));
}

/** Without `/plugin/`, dtc refuses the base's labels, and does not list the overlay's own phandles for renumbering. */
export function reportUnlistedReferences(overlay: Merger): void {
  for (const node of overlay.root.subtree()) {
    node.forEachSyntax(({ passage, references }) => {
      for (const { text, start, end } of references.filter(({ isPhandle }) => isPhandle)) {
        const isOwn = overlay.resolve(text) !== undefined;
        const effect = isOwn ? "this phandle names another node once the overlay is applied" : `dtc refuses &${text}`;
        const message = `The overlay has no /plugin/, so ${effect}. Add "/plugin/;" after "/dts-v1/;".`;
        overlay.report(isOwn ? "invalid" : "unknown-reference", passage.span(start, end), message);
      }
    });
  }
}

/** Models fdt_overlay_target_offset() in libfdt. */
function targetOf(fragment: Node, base: Merger, scope: Scope): Node | undefined {
  const byPhandle = fragment.property("target");
  const isUnset = byPhandle?.byteLength === 4 && byPhandle.cells[0]?.value === 0;
  const property = (isUnset ? undefined : byPhandle) ?? fragment.property("target-path");
  if (!property) {
    const message = `${fragment.name} has no target, so the overlay cannot be applied. Give it target or target-path.`;
    base.report("invalid", fragment.blocks[0].nameSpan, message);
    return undefined;
  }
  if (property.isIncomplete) return undefined;
  const { passage, references, valueStart, valueEnd } = property.syntax;
  const [reference] = references;
  if (reference) {
    const target = scope.resolve(reference.text);
    if (!target) reportDangling(base, { passage, reference, isInOverlay: true });
    return target && base.follow(passage, reference, target);
  }
  const text = property === byPhandle ? property.valueText : (property.strings[0]?.text ?? "");
  const target = property === byPhandle ? base.byPhandle(property.cells[0]?.value ?? 0) : nodeAtPath(base, text);
  if (target) return base.follow(passage, { text, start: valueStart, end: valueEnd }, target);
  const [what, advice] =
    property === byPhandle
      ? [`the phandle ${text}`, "Name the target by its label or its path."]
      : [`the path ${text}`, adviceOnPath(base, text)];
  const message = `No node of the base has ${what}, so the overlay cannot be applied. ${advice}`;
  base.report("unknown-reference", passage.span(valueStart, valueEnd), message);
  return undefined;
}

/** Models fdt_path_offset() in libfdt, where a path may start with an alias. */
function nodeAtPath(base: Merger, path: string): Node | undefined {
  const [alias = "", ...names] = path.split("/");
  const aliased = readString(base.root.child("aliases"), alias);
  if (path === "" || (alias !== "" && !aliased?.startsWith("/"))) return undefined;
  return [...(aliased?.split("/") ?? []), ...names].reduce<Node | undefined>(
    (node, name) => (node && name !== "" ? childNamed(node, name) : node),
    base.root,
  );
}

/** To libfdt, a name with no unit address stands for the first child of that name with any. */
function childNamed(parent: Node, name: string): Node | undefined {
  return name.includes("@") ? parent.child(name) : parent.currentChildren().find((child) => baseName(child) === name);
}

function adviceOnPath(base: Merger, path: string): string {
  const paths = base.problems.length < MOST_SUGGESTIONS ? base.root.subtree().map((node) => node.path) : [];
  const nearest = nearestName(path, paths);
  return nearest === undefined ? "Check the path, or pick another base." : `Did you mean ${nearest}?`;
}
