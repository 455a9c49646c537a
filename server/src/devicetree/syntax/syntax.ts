/** What the parser makes of a passage. Offsets are into the passage's text, and nothing here depends on the board. */
import type { Passage } from "../passage";
import type { DeviceTreeProblemKind } from "../tree";

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Extent {
  readonly text: string;
}

/** `&label` or `&{/path}`. The text is the label or the path; the extent is the whole. */
export type Reference = Name;

export interface ValueReference extends Reference {
  /** In a cell list it stands for the phandle; elsewhere, for the path. */
  readonly isPhandle: boolean;
}

export interface PropertySyntax extends Extent {
  readonly kind: "property";
  readonly passage: Passage;
  readonly name: string;
  /** Equal for an empty property. The value is parsed again when someone asks for it. */
  readonly valueStart: number;
  readonly valueEnd: number;
  readonly references: readonly ValueReference[];
  readonly isIncomplete: boolean;
  readonly includesBinary: boolean;
}

export interface BlockSyntax extends Extent {
  readonly kind: "block";
  readonly passage: Passage;
  /** What the name is: a child's, `/`, a reference, or nothing for members that stand outside any node. */
  readonly opens: "child" | "root" | "reference" | "nothing";
  readonly name: Name;
  readonly labels: readonly Name[];
  readonly omitIfUnreferenced: boolean;
  readonly members: readonly Member[];
  /** From the `{` through the `}`. */
  readonly bodyStart: number;
  readonly bodyEnd: number;
  readonly isClosed: boolean;
}

export interface Deletion extends Extent {
  readonly kind: "delete-property" | "delete-child";
  readonly passage: Passage;
  readonly name: Name;
}

export type Member = PropertySyntax | BlockSyntax | Deletion;

export interface NodeCommand extends Extent {
  readonly kind: "delete-node" | "omit-if-no-ref";
  readonly passage: Passage;
  readonly target: Reference;
}

export interface Header extends Extent {
  readonly kind: "dts-v1" | "plugin";
  readonly passage: Passage;
}

export interface ReservationSyntax extends Extent {
  readonly kind: "memreserve";
  readonly passage: Passage;
  readonly address: bigint;
  readonly size: bigint;
}

export type Statement = BlockSyntax | NodeCommand | Header | ReservationSyntax;

/**
 * The last two are errors only in a board. Alone, a file meant for the inside of a node has members outside any, and
 * one that wants a macro from its includer is stopped by its own `#error`.
 */
export type SyntaxProblemKind = DeviceTreeProblemKind | "outside-node" | "stopped";

export interface SyntaxProblem extends Extent {
  readonly kind: SyntaxProblemKind;
  readonly message: string;
}

/** One of the comma-separated parts of a value. */
export type Chunk = Extent &
  (
    | { readonly kind: "cells"; readonly bits: number; readonly items: readonly Item[] }
    | { readonly kind: "string" }
    | { readonly kind: "bytes"; readonly bytes: Uint8Array }
    | { readonly kind: "path"; readonly reference: number }
    | { readonly kind: "incbin"; readonly name: Name; readonly offset: number; readonly length: number }
  );

export interface Item extends Extent {
  /** Unknown for a reference, and where a macro is not defined. */
  readonly value: number | bigint | undefined;
  /** An index into the property's references. */
  readonly reference: number | undefined;
}
