import { basename } from "node:path";
import { textOf } from "../../text/source";
import type { Rule } from "../rule";
import { includeLeadingTo, patchSolving, type SourceSubject } from "./subject";

export const needsPatch: Rule<SourceSubject> = {
  code: "dt-needs-patch",
  severity: "info",
  summary: "The board uses a label, a macro or a file that a kernel patch near it adds",
  explanation:
    "Armbian, OpenWrt, Yocto and Buildroot patch the kernel before they compile a board. The kernel tree that kwatt " +
    "was given lacks those patches, so the board is only partly checked. Set `kwatt.kernelRoot` to the patched tree.",
  *check(subject) {
    const { tree, path } = subject;
    const [first, ...others] = tree.problems.flatMap((problem) => {
      const patch = patchSolving(subject, problem);
      return patch === undefined
        ? []
        : [{ span: problem.span, message: `${textOf(problem.span)} comes from ${basename(patch)}` }];
    });
    if (!first) return;
    yield {
      span: first.span,
      message: `${first.message}, which is not applied to the kernel tree. The board is only partly checked: set kwatt.kernelRoot (--kernel) to the patched tree.`,
      related: others,
      shownAt: includeLeadingTo(tree, first.span, path),
    };
  },
};
