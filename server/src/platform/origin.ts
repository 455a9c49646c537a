import type { Span } from "../text/source";

/** Where a fact came from. */
export interface Origin {
  readonly kind: "tree" | "capture" | "kernel" | "assumed";
  /** None for what the kernel supplies by itself, such as the WFI state. */
  readonly span?: Span;
}
