import { describeVendorKernel } from "../../platform/vendorKernel";
import type { Rule } from "../rule";
import { includeLeadingTo, type SourceSubject } from "./subject";

export const vendorKernel: Rule<SourceSubject> = {
  code: "dt-vendor-kernel",
  severity: "info",
  summary: "The device tree is written for a vendor's kernel",
  explanation:
    "Vendors change the thermal and OPP code, so their trees hold things that would be mistakes on mainline, such " +
    "as a thermal zone that counts milliamps. kwatt accepts these idioms and still reports other mistakes. " +
    "[Working outside a mainline tree](outside-mainline.md#vendor-kernels) says how such a tree is recognised. " +
    "Set `kwatt.kernelFlavor` to `mainline` while you port the board, or to `vendor` to hide this note.",
  *check({ tree, path, vendorKernel: found }) {
    if (!found || found.from === "setting") return;
    // A place that the boards of one SoC share, so that a check of all of them says it once.
    const span = found.span ?? (tree.byPath("/cpus") ?? tree.root).blocks[0].nameSpan;
    const message =
      `${describeVendorKernel(found)} kwatt accepts that kernel's thermal and OPP idioms. ` +
      'To check the tree against mainline, set kwatt.kernelFlavor (--kernel-flavor) to "mainline".';
    yield { span, message, shownAt: includeLeadingTo(tree, span, path) };
  },
};
