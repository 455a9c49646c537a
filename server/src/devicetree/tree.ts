/**
 * A device tree after preprocessing and merging: what the kernel is handed, with the place that each part came from.
 * A span is where the user would edit: text that a macro produced has the span of the macro's use, except that an
 * argument keeps its own.
 */
import type { Problem } from "../text/problem";
import type { SourceFile, Span } from "../text/source";

export type DeviceTreeProblemKind =
  | "syntax"
  | "missing-include"
  | "unknown-reference"
  | "unknown-macro"
  /** Well-formed, but refused by cpp or dtc: a label used twice, `#error`, a value too big for its cell. */
  | "invalid"
  | "limit";

export interface DeviceTree {
  /** The file that was compiled: the board, or the overlay. A blob's text is its decompiled source. */
  readonly file: SourceFile;
  /** The board that an overlay was applied to. It is among the inclusions, as if `/plugin/` included it. */
  readonly base: SourceFile | undefined;
  readonly root: DtNode;
  /** Every node, in the order of the blob. Nodes are made on demand, so the lookups below are far cheaper. */
  readonly nodes: readonly DtNode[];
  /** Every file read, in the order first included. */
  readonly inclusions: readonly Inclusion[];
  readonly problems: readonly Problem<DeviceTreeProblemKind>[];
  /** True for an overlay, in source or compiled form, that has not been applied to a base. */
  readonly isOverlay: boolean;
  /**
   * Something that the real board has is not here, so an absence proves nothing: this is a `.dtsi` on its own or an
   * overlay with no base, an included `.dtsi` is missing, or a limit was passed.
   */
  readonly isPartial: boolean;
  /** What was written for nodes that were not found, such as `&missing { }`. These are not in `nodes`. */
  readonly detached: readonly DtNode[];
  readonly reservations: readonly Reservation[];
  readonly source: TreeSource;
  byLabel(label: string): DtNode | undefined;
  byPath(path: string): DtNode | undefined;
  /** Each name that was written, even if it is deleted since. */
  propertyNames(): Iterable<string>;
  /** In the order of `nodes`, as are the results of the lookups below. */
  propertiesNamed(name: string): readonly DtProperty[];
  /** By the name without its unit address. */
  nodesNamed(baseName: string): readonly DtNode[];
  /** Each that was written as a plain string, in lower case, even if it is overridden since. */
  compatibles(): Iterable<string>;
  /** The nodes that have any of these, which are in lower case. */
  nodesCompatible(wanted: readonly string[]): readonly DtNode[];
}

export interface Reservation {
  readonly address: bigint;
  readonly size: bigint;
}

/** What was written, as against what it came to: overridden and deleted parts are here too. */
export interface TreeSource {
  /** Every include that was followed, also of a file read before. */
  readonly includes: readonly Inclusion[];
  readonly macros: Macros;
  /** Outer blocks come before those inside them. */
  blocksIn(file: SourceFile): readonly NodeBlock[];
  propertiesIn(file: SourceFile): readonly DtProperty[];
  referencesIn(file: SourceFile): readonly NodeReference[];
}

export interface Macros {
  at(file: SourceFile, offset: number): MacroMention | undefined;
  /** Every definition and use of the name, in other macros' bodies too. */
  mentionsOf(name: string): Span[];
}

export interface MacroMention {
  /** The name where it is mentioned. */
  readonly span: Span;
  readonly name: string;
  /** From the name to the end of the `#define`; none for a macro that the build predefines. */
  readonly definition: Span | undefined;
  /** What it comes to there; none for a function-like macro that is only named. */
  expansion(): string | undefined;
}

/** A `&label` or `&{/path}`, wherever it stands. */
export interface NodeReference {
  /** The label or the path. */
  readonly text: string;
  readonly span: Span;
  readonly target: DtNode | undefined;
}

export interface Label {
  readonly name: string;
  readonly span: Span;
}

export interface Inclusion {
  readonly file: SourceFile;
  /** The file name in the `#include` or `/include/`. */
  readonly from: Span;
}

export interface DtNode {
  /** With its unit address; empty for the root. */
  readonly name: string;
  readonly path: string;
  readonly parent: DtNode | undefined;
  readonly children: readonly DtNode[];
  readonly labels: readonly string[];
  /** Each block that contributes to the node, in source order. */
  readonly blocks: readonly [NodeBlock, ...NodeBlock[]];
  readonly properties: readonly DtProperty[];
  /** The `/delete-node/` or `/omit-if-no-ref/` that took it, or an ancestor, out of the tree. */
  readonly deletedAt: Span | undefined;
  /** It is marked `/omit-if-no-ref/` and nothing refers to it, or it is inside such a node. */
  readonly isOmitted: boolean;
  /** The properties and children that it once had, each with what removed it. */
  readonly deletions: readonly { readonly name: string; readonly span: Span }[];
  property(name: string): DtProperty | undefined;
  child(name: string): DtNode | undefined;
}

export interface NodeBlock {
  readonly node: DtNode;
  readonly labels: readonly Label[];
  /** From the first label through the `;`. */
  readonly span: Span;
  /** The node's name, or the `&reference` that reopens it. */
  readonly nameSpan: Span;
  /** From `{` through `}`. */
  readonly bodySpan: Span;
}

export interface DtProperty {
  readonly name: string;
  readonly node: DtNode;
  readonly nameSpan: Span;
  /** From the name through the `;`. */
  readonly span: Span;
  /** Between the `=` and the `;`; none for an empty property. */
  readonly valueSpan: Span | undefined;
  /** The earlier definition that this one replaces. */
  readonly overrides: DtProperty | undefined;
  readonly overriddenBy: DtProperty | undefined;
  /** The `/delete-property/` that removed it, or what removed its node. */
  readonly deletedAt: Span | undefined;
  /** Half-typed, or made with a macro that is not defined. That is already reported, and the value means nothing. */
  readonly isIncomplete: boolean;
  /** The value as source text with no macros or expressions; empty for an empty property. */
  readonly valueText: string;
  readonly byteLength: number;
  /** The bytes as the kernel reads them, in 32-bit cells, however they were written: `/bits/ 64 <1>` is two. */
  readonly cells: readonly Cell[];
  /** The bytes as NUL-terminated strings. */
  readonly strings: readonly DtString[];
}

export interface Cell {
  /** Unsigned. */
  readonly value: number;
  readonly span: Span;
  /** The node that this cell names if it is read as a phandle, whether written as a reference or as a number. */
  readonly target: DtNode | undefined;
  /** Written as `&label` or `&{/path}`, not as a number. */
  readonly isReference: boolean;
  /** A reference whose node was not found, or a macro that is not defined. It is already reported, or is up to an overlay's base. */
  readonly unresolved: boolean;
}

export interface DtString {
  readonly text: string;
  readonly span: Span;
}
