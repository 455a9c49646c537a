import type { Problem } from "../text/problem";
import { MacroIndex } from "./macroIndex";
import { readBinaries } from "./merge/binaries";
import { mergeParses } from "./merge/checkpoints";
import { checkTree } from "./merge/checks";
import { hasFixups, withReferencesRestored, withSymbolsAsLabels } from "./merge/fixups";
import { type Headers, headersOf } from "./merge/headers";
import { type Binaries, MergedTree } from "./merge/mergedTree";
import type { Node } from "./merge/node";
import { holdsFragments, reportUnlistedReferences, withOverlay } from "./merge/overlay";
import { danglingReferences, reportDangling } from "./merge/references";
import { MergedSource } from "./merge/source";
import { emptyBlock } from "./merge/statements";
import { losesNodes, worthReporting } from "./problems";
import { type CompileCache, type Input, translate, type Translation } from "./translation";
import type { DeviceTree, DeviceTreeProblemKind, Inclusion } from "./tree";

/** A tree with what only the printer needs. */
export interface CompiledTree extends DeviceTree {
  readonly root: Node;
  /** The same tree, except that a compiled overlay by itself keeps the numbers that go with its `__fixups__`. */
  readonly asWritten: MergedTree;
  /** An overlay that says `/plugin/` and has not been applied. */
  readonly isPlugin: boolean;
}

export interface Compilation {
  /** A board, then any overlays to apply to it in order. */
  readonly inputs: readonly [Input, ...Input[]];
  /** The file is meant to be included, so whatever a board could supply is not missed. */
  readonly isFragment: boolean;
}

/** One input, merged by itself. */
interface Layer extends Translation {
  readonly headers: Headers;
  readonly binaries: Binaries;
  readonly isOverlay: boolean;
  readonly tree: MergedTree;
  readonly asWritten: MergedTree;
}

export function compile({ inputs: [first, ...others], isFragment }: Compilation, cache: CompileCache): CompiledTree {
  const base = layerOf(first, cache, { isFragment, omits: others.length === 0 });
  const overlays = others.map((input) => layerOf(input, cache, { isFragment: false, omits: false }));
  const layers = [base, ...overlays];
  const { isOverlay } = base;
  const tree = overlays.length === 0 ? base.tree : applied(base, overlays);
  const { merger } = tree;

  checkTree(tree, isFragment);
  const inStatements = merger.references.filter(({ target }) => target === undefined);
  const inValues = danglingReferences(tree).filter(({ isPhandle }) => !(isOverlay && isPhandle));
  for (const missing of [...inStatements, ...inValues]) reportDangling(tree, missing);

  const found = layers.flatMap((layer) => [
    ...layer.problems,
    ...(isFragment ? [] : missingVersion(layer)),
    ...layer.headers.problems,
    ...(layer === base ? merger : layer.tree.merger).problems,
  ]);
  const top = overlays.at(-1) ?? base;
  const includes = layers.flatMap((layer) => includesOf(layer));
  const underlays = layers.slice(0, -1).map(({ file }) => ({ file, from: top.headers.plugin ?? top.file.span(0) }));
  let nodes: readonly Node[] | undefined;
  return {
    file: top.file,
    base: top === base ? undefined : base.file,
    root: tree.root,
    get nodes() {
      return (nodes ??= tree.root.subtree());
    },
    inclusions: firstInclusions([...underlays, ...includes]),
    problems: worthReporting(found, isFragment),
    isOverlay,
    isPartial: isFragment || isOverlay || found.some(losesNodes),
    detached: merger.detached.map((id) => tree.node(id)),
    reservations: base.headers.reservations,
    source: new MergedSource(tree, includes, macroIndexOf(layers)),
    asWritten: top === base ? base.asWritten : tree,
    isPlugin: base.headers.plugin !== undefined,
    byLabel: (label) => tree.byLabel(label),
    byPath: (path) => tree.root.descendant(path),
    propertyNames: () => merger.byPropertyName.keys(),
    propertiesNamed: (name) => tree.propertiesNamed(name),
    nodesNamed: (name) => tree.nodesNamed(name),
    compatibles: () => merger.byCompatible.keys(),
    nodesCompatible: (wanted) => tree.nodesCompatible(wanted),
  };
}

function layerOf(input: Input, cache: CompileCache, use: { isFragment: boolean; omits: boolean }): Layer {
  const translation = translate(input, cache);
  const headers = headersOf(translation.parses);
  const merger = mergeParses(input.file, translation.parses, headers.plugin !== undefined, cache.checkpoints);
  const binaries = readBinaries(merger, input.search);
  const finish = { placeholder: emptyBlock(input.file), binaries, omits: use.omits };
  const asWritten = new MergedTree(merger, finish);
  const isOverlay = headers.plugin !== undefined || holdsFragments(merger);
  const isCompiled = isOverlay && hasFixups(merger);
  if (isOverlay && !isCompiled && !headers.plugin && !use.isFragment) reportUnlistedReferences(asWritten);
  const tree = isCompiled ? new MergedTree(withReferencesRestored(asWritten), finish) : asWritten;
  return { ...translation, headers, binaries, isOverlay, tree, asWritten };
}

function applied(base: Layer, overlays: readonly Layer[]): MergedTree {
  const binaries = new Map([base, ...overlays].flatMap((layer) => [...layer.binaries]));
  const finish = { placeholder: base.tree.placeholder, binaries };
  const labelled = ({ tree }: Layer): MergedTree => new MergedTree(withSymbolsAsLabels(tree), finish);
  const compiledBase = labelled(base);
  return overlays.reduce((under, overlay, index) => {
    checkTree(overlay.tree);
    const omits = index === overlays.length - 1;
    return new MergedTree(withOverlay(under, labelled(overlay)), { ...finish, base: compiledBase, omits });
  }, compiledBase);
}

/** The overlay comes first, as a header that both include is more likely being looked at for its sake. */
function macroIndexOf(layers: readonly Layer[]): MacroIndex {
  return new MacroIndex(layers.map(({ preprocessed }) => preprocessed).reverse());
}

function includesOf({ preprocessed }: Translation): Inclusion[] {
  return preprocessed.includes.flatMap(({ file, from, isRead }) => (file && isRead ? [{ file, from }] : []));
}

function firstInclusions(includes: readonly Inclusion[]): Inclusion[] {
  const seen = new Set<string>();
  return includes.filter(({ file }) => !seen.has(file.path) && seen.add(file.path));
}

function missingVersion({ file, headers, problems }: Layer): Problem<DeviceTreeProblemKind>[] {
  if (headers.hasVersion || problems.some((problem) => losesNodes(problem) || problem.kind === "syntax")) return [];
  const message = 'dtc needs "/dts-v1/;" before the first node.';
  return [{ kind: "syntax", span: file.span(0, file.lineEnd(0)), message }];
}
