import type { Problem } from "../text/problem";
import { MacroIndex } from "./macroIndex";
import { readBinaries } from "./merge/binaries";
import { checkTree } from "./merge/checks";
import { adoptSymbols, hasFixups, restoreReferences } from "./merge/fixups";
import { lookupsIn } from "./merge/lookups";
import type { Node } from "./merge/node";
import { applyOverlay, holdsFragments, reportUnlistedReferences } from "./merge/overlay";
import { numberBase, reportDangling, resolveReferences } from "./merge/references";
import { MergedSource } from "./merge/source";
import { type Merged, mergeStatements } from "./merge/statements";
import { losesNodes, worthReporting } from "./problems";
import { type CompileCache, type Input, translate, type Translation } from "./translation";
import type { DeviceTree, DeviceTreeProblemKind, Inclusion } from "./tree";

/** A tree with what only the printer needs. */
export interface CompiledTree extends DeviceTree {
  readonly root: Node;
  readonly detached: readonly Node[];
  /** An omitted node's references took phandles, so compiling the rest alone would number them otherwise. */
  readonly omittedReferences: boolean;
  /** An overlay that says `/plugin/` and has not been applied. */
  readonly isPlugin: boolean;
}

export interface Compilation {
  /** A board, then any overlays to apply to it in order. */
  readonly inputs: readonly [Input, ...Input[]];
  /** The file is meant to be included, so whatever a board could supply is not missed. */
  readonly isFragment: boolean;
}

type Layer = Translation & Merged & { readonly isOverlay: boolean };

export function compile({ inputs: [first, ...others], isFragment }: Compilation, cache: CompileCache): CompiledTree {
  const base = layerOf(first, cache, isFragment);
  const overlays = others.map((input) => layerOf(input, cache, false));
  const layers = [base, ...overlays];
  const { merger, isOverlay } = base;
  if (overlays.length > 0) {
    for (const layer of layers) adoptSymbols(layer.merger);
    numberBase(merger);
  }
  for (const overlay of overlays) {
    checkTree(overlay.merger, overlay.merger.root.subtree());
    applyOverlay(merger, overlay.merger);
  }

  const written = merger.root.subtree();
  const everyNode =
    merger.detached.length === 0 ? written : [...written, ...merger.detached.flatMap((top) => top.subtree())];
  checkTree(merger, everyNode, isFragment);
  const dangling = resolveReferences(merger, everyNode).filter(({ isPhandle }) => !(isOverlay && isPhandle));
  for (const missing of [...merger.references.filter(({ target }) => !target), ...dangling])
    reportDangling(merger, missing);
  // A base is built with `dtc -@`, which keeps every node that an overlay could name.
  const omitted = written.filter(
    (node) => node.omitIfUnreferenced && !node.isReferenced && !(overlays.length > 0 && node.labels.length > 0),
  );
  const dropped = omitted.flatMap((node) => node.subtree());
  const omittedReferences = dropped.some(holdsPhandles);
  for (const node of dropped) node.isOmitted = true;
  for (const node of omitted) if (!node.deletedAt) merger.remove(node, node.blocks[0].nameSpan);

  const nodes = omitted.length === 0 ? written : merger.root.subtree();
  const found = layers.flatMap((layer) => [
    ...layer.problems,
    ...(isFragment ? [] : missingVersion(layer)),
    ...layer.merger.problems,
  ]);
  const top = overlays.at(-1) ?? base;
  const includes = layers.flatMap((layer) => includesOf(layer));
  const underlays = layers.slice(0, -1).map(({ file }) => ({ file, from: top.plugin ?? top.file.span(0) }));
  return {
    file: top.file,
    base: top === base ? undefined : base.file,
    root: merger.root,
    nodes,
    inclusions: firstInclusions([...underlays, ...includes]),
    problems: worthReporting(found, isFragment),
    isOverlay,
    isPartial: isFragment || isOverlay || found.some(losesNodes),
    detached: merger.detached,
    reservations: base.reservations,
    source: new MergedSource(merger, includes, macroIndexOf(layers)),
    omittedReferences,
    isPlugin: base.plugin !== undefined,
    ...lookupsIn(merger, nodes),
  };
}

function layerOf(input: Input, cache: CompileCache, isFragment: boolean): Layer {
  const translation = translate(input, cache);
  const merged = mergeStatements(input.file, translation.statements);
  readBinaries(merged.merger, input.search);
  const isOverlay = merged.plugin !== undefined || holdsFragments(merged.merger);
  if (isOverlay && hasFixups(merged.merger)) restoreReferences(merged.merger);
  else if (isOverlay && !merged.plugin && !isFragment) reportUnlistedReferences(merged.merger);
  return { ...translation, ...merged, isOverlay };
}

/** The overlay comes first, as a header that both include is more likely being looked at for its sake. */
function macroIndexOf(layers: readonly Layer[]): MacroIndex {
  return new MacroIndex(layers.map(({ preprocessed }) => preprocessed).reverse());
}

function holdsPhandles(node: Node): boolean {
  let holds = node.phandle !== undefined;
  node.forEachSyntax(({ references }) => (holds ||= references.length > 0));
  return holds;
}

function includesOf({ preprocessed }: Translation): Inclusion[] {
  return preprocessed.includes.flatMap(({ file, from, isRead }) => (file && isRead ? [{ file, from }] : []));
}

function firstInclusions(includes: readonly Inclusion[]): Inclusion[] {
  const seen = new Set<string>();
  return includes.filter(({ file }) => !seen.has(file.path) && seen.add(file.path));
}

function missingVersion({ file, hasVersion, problems }: Layer): Problem<DeviceTreeProblemKind>[] {
  if (hasVersion || problems.some((problem) => losesNodes(problem) || problem.kind === "syntax")) return [];
  const message = 'dtc needs "/dts-v1/;" before the first node.';
  return [{ kind: "syntax", span: file.span(0, file.lineEnd(0)), message }];
}
