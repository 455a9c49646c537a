import { countBlobs } from "../../devicetree/blob";
import { isBlob } from "../../devicetree/sniff";
import type { DeviceTree } from "../../devicetree/tree";
import { sourceRules } from "../../rules/devicetree/source";
import type { SourceSubject } from "../../rules/devicetree/subject";
import { runRules } from "../../rules/rule";
import { linkTo } from "../../text/markdown";
import { boardTree, compiledTree } from "../../workspace/boards";
import { vendorKernelFor } from "../../workspace/devicetree/flavor";
import { hasSourcesToInclude } from "../../workspace/devicetree/includePaths";
import { patchAdding } from "../../workspace/devicetree/nearbyPatches";
import type { Document, Language } from "../language";
import { accepts } from "./accepts";
import { boardChoices } from "./boardChoice";
import { describeMacro } from "./macroHover";
import { definitionsOf, includeLinks, referencesTo } from "./navigation";
import { describeNode, describeOverriding } from "./nodeHover";
import { outlineOf } from "./outline";
import { overrideHints } from "./overrides";
import { symbolAt, type TreeSymbol } from "./symbols";

/** Device trees as source text: what cpp and dtc would say of it, and the way around it. */
export const deviceTreeSource: Language = {
  accepts,
  comment: ["/*", "*/"],
  findings({ workspace, file }) {
    const tree = boardTree(workspace, file.path);
    if (!tree) return [];
    const overlay = tree.isOverlay || tree.base ? compiledTree(workspace, tree.file.path) : undefined;
    const subject: SourceSubject = {
      tree,
      overlay,
      path: file.path,
      vendorKernel: vendorKernelFor(workspace, tree),
      hasSources: hasSourcesToInclude(workspace, tree.file.path),
      blobCount: isBlob(file) ? countBlobs(workspace.files.readBytes(file.path) ?? new Uint8Array()) : 0,
      patchAdding: (name) => patchAdding(workspace, tree, name),
    };
    return runRules(sourceRules, subject, (message) => {
      workspace.host.logFailure(message);
    });
  },
  hover: (document, offset) =>
    withSymbol(document, offset, (tree, symbol) => {
      const markdown = describe(tree, symbol);
      return markdown === undefined ? undefined : { span: symbol.span, markdown };
    }),
  definitions: (document, offset) => withSymbol(document, offset, (_, symbol) => definitionsOf(symbol)) ?? [],
  references: (document, offset) => withSymbol(document, offset, referencesTo) ?? [],
  hints: (document) => withTree(document, (tree) => overrideHints(tree, document.file)) ?? [],
  outline: (document) => withTree(document, (tree) => outlineOf(tree, document.file)) ?? [],
  links: (document) => withTree(document, (tree) => includeLinks(tree, document.file)) ?? [],
  choices: (document) => withTree(document, (tree) => boardChoices(document.workspace, tree, document.file.path)) ?? [],
};

function withTree<T>({ workspace, file }: Document, answer: (tree: DeviceTree) => T): T | undefined {
  const tree = isBlob(file) ? undefined : boardTree(workspace, file.path);
  return tree && answer(tree);
}

function withSymbol<T>(
  document: Document,
  offset: number,
  answer: (tree: DeviceTree, symbol: TreeSymbol) => T,
): T | undefined {
  return withTree(document, (tree) => {
    const symbol = symbolAt(tree, document.file, offset);
    return symbol && answer(tree, symbol);
  });
}

function describe(tree: DeviceTree, symbol: TreeSymbol): string | undefined {
  switch (symbol.kind) {
    case "macro":
      return describeMacro(symbol.macro);
    case "include":
      return linkTo(symbol.file.span(0), symbol.file.path);
    case "node":
      return describeNode(tree, symbol.node, symbol.span.file);
    case "property":
      return describeOverriding(symbol.property);
  }
}
