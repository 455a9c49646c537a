/** The reader finds these faults; each rule here gives one kind of them its code and its explanation. */
import type { DeviceTreeProblemKind } from "../../devicetree/tree";
import type { Rule, RuleDescription } from "../rule";
import { missingInclude } from "./missingInclude";
import { needsPatch } from "./needsPatch";
import { overlayNodeIgnored } from "./overlayNodeIgnored";
import { severalBlobs } from "./severalBlobs";
import { reportsOf, type SourceSubject } from "./subject";
import { vendorKernel } from "./vendorKernel";

export const sourceRules: readonly Rule<SourceSubject>[] = [
  ruleFor("syntax", {
    code: "dt-syntax",
    summary: "Text that cpp or dtc cannot parse",
    explanation:
      "The build stops here. kwatt goes on at the next statement, so the rest of the tree is still analysed. " +
      "If the braces do not pair up, kwatt uses the indentation to find the wrong one.",
  }),
  missingInclude,
  needsPatch,
  ruleFor("unknown-reference", {
    code: "dt-unknown-label",
    summary: "A `&label` or `&{/path}` names no node",
    explanation:
      "dtc refuses the board. A reference in a value may point anywhere in the tree, but `&label { }` and " +
      "`/delete-node/ &label` need the node to be defined above them. This is not reported for an overlay with no " +
      "base, or for a `.dtsi` that no board includes.",
  }),
  ruleFor("unknown-macro", {
    code: "dt-unknown-macro",
    summary: "A name is used as a value, and no macro defines it",
    explanation:
      "cpp passes the name through, and dtc then stops with a syntax error. Correct the spelling, or include the " +
      "`dt-bindings` header that defines it.",
  }),
  ruleFor("invalid", {
    code: "dt-invalid",
    summary: "Well-formed text that cpp or dtc refuses",
    explanation:
      "A label on two nodes, a name used twice in a node's first block, a phandle used twice, a division by zero, " +
      "an include cycle or an `#error` stops the build. So does a value too big for its cell up to dtc 1.6; later " +
      "versions warn and drop its upper bits.",
  }),
  ruleFor("limit", {
    code: "dt-limit",
    summary: "The file passes one of kwatt's limits on size, nesting or macro expansion",
    explanation:
      "The limits are far above any real board, so this usually means a runaway macro or include. They are listed " +
      "in [Device trees](device-trees.md#limits).",
  }),
  overlayNodeIgnored,
  vendorKernel,
  severalBlobs,
];

function ruleFor(kind: DeviceTreeProblemKind, description: Omit<RuleDescription, "severity">): Rule<SourceSubject> {
  return { ...description, severity: "error", check: (subject) => reportsOf(subject, kind) };
}
