import type { DtNode } from "../../devicetree/tree";
import type { Rule } from "../rule";
import type { SourceSubject } from "./subject";

/** Tools keep their own notes at the top of an overlay. */
const BOOKKEEPING = /^(?:__\w+__|metadata)$/;

export const overlayNodeIgnored: Rule<SourceSubject> = {
  code: "dt-overlay-node-ignored",
  severity: "warning",
  summary: "An overlay adds a node under `/ { }`, where it is never applied",
  explanation:
    "The kernel and fdtoverlay apply only an overlay's fragments, and dtc makes a fragment of `&label { }` and " +
    "`&{/path} { }` but not of `/ { }`. The overlay compiles, and the node is silently lost. Write `&{/} { }`.",
  *check({ overlay }) {
    for (const node of overlay?.root.children ?? []) {
      if (isApplied(node) || BOOKKEEPING.test(node.name)) continue;
      yield {
        span: node.blocks[0].nameSpan,
        message: `${node.name} is in no fragment, so it is lost when the overlay is applied. Put it in "&{/} { }".`,
      };
    }
  },
};

function isApplied(node: DtNode): boolean {
  return node.child("__overlay__") !== undefined || node.child("__dormant__") !== undefined;
}
