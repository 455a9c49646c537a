import type { DeviceTree, DeviceTreeProblemKind } from "../../devicetree/tree";
import type { VendorKernel } from "../../platform/vendorKernel";
import { type Span, textOf } from "../../text/source";
import type { FindingDraft } from "../rule";

export interface SourceSubject {
  readonly tree: DeviceTree;
  /** If the tree is an overlay's, the overlay by itself. */
  readonly overlay: DeviceTree | undefined;
  /** The file being looked at. A fault in a file that it includes is shown on its include line too. */
  readonly path: string;
  readonly vendorKernel: VendorKernel | undefined;
  /** There is a kernel tree, or a project like one, in which includes were looked for. */
  readonly hasSources: boolean;
  /** How many blobs the file holds; 0 for source. */
  readonly blobCount: number;
  /** The kernel patch near the board that adds a label, a macro or a file of this name. */
  readonly patchAdding: (name: string) => string | undefined;
}

/** The reader's problems of one kind. The first in each included file is also shown on the include line. */
export function* reportsOf(subject: SourceSubject, kind: DeviceTreeProblemKind): Generator<FindingDraft> {
  const { tree, path } = subject;
  const marked = new Set<Span | undefined>();
  for (const { span, message } of tree.problems.filter(
    (problem) => problem.kind === kind && !patchSolving(subject, problem),
  )) {
    const include = includeLeadingTo(tree, span, path);
    yield { span, message, shownAt: marked.has(include) ? undefined : include };
    marked.add(include);
  }
}

/** The patch that adds what the problem misses. */
export function patchSolving(
  { patchAdding }: SourceSubject,
  { kind, span }: DeviceTree["problems"][number],
): string | undefined {
  const isMissing = kind === "missing-include" || kind === "unknown-reference" || kind === "unknown-macro";
  return isMissing ? patchAdding(textOf(span).replace(/^&/, "")) : undefined;
}

/** The include in the file at `path` through which the span's file is reached. */
export function includeLeadingTo(tree: DeviceTree, span: Span, path: string): Span | undefined {
  const visited = new Set([path]);
  for (let at: Span | undefined = span; at && !visited.has(at.file.path);) {
    const included: string = at.file.path;
    visited.add(included);
    at = tree.inclusions.find(({ file }) => file.path === included)?.from;
    if (at?.file.path === path) return at;
  }
  return undefined;
}
