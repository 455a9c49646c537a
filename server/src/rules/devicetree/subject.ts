import type { DeviceTree } from "../../devicetree/tree";
import type { VendorKernel } from "../../platform/vendorKernel";
import type { Span } from "../../text/source";

export interface SourceSubject {
  readonly tree: DeviceTree;
  /** If the tree is an overlay's, the overlay by itself. */
  readonly overlay: DeviceTree | undefined;
  /** The file being looked at. A fault in a file that it includes is shown on its include line too. */
  readonly path: string;
  readonly vendorKernel?: VendorKernel;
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
