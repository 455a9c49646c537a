import { NOT_FOUND } from "../../devicetree/includes";
import { textOf } from "../../text/source";
import type { Rule } from "../rule";
import { reportsOf, type SourceSubject } from "./subject";

export const missingInclude: Rule<SourceSubject> = {
  code: "dt-missing-include",
  severity: "error",
  summary: "An included file cannot be found or read",
  explanation:
    "The build stops here. [Device trees](device-trees.md#includes) lists the folders that kwatt searches. If it " +
    "knows of no kernel tree, all the missing files give one finding, whose quick fix asks for the tree. While a " +
    "file is missing, kwatt does not report the macros and labels that it may define.",
  check(subject) {
    const reports = [...reportsOf(subject, "missing-include")];
    const absent = subject.hasSources ? [] : reports.filter(({ message }) => message.startsWith(NOT_FOUND));
    const [first, ...others] = absent;
    if (!first) return reports;
    const more = others.length === 0 ? "" : ` and ${others.length} more ${others.length === 1 ? "file" : "files"}`;
    const message =
      `${NOT_FOUND} ${textOf(first.span)}${more}, so most checks cannot run. kwatt knows of no kernel tree to look in. ` +
      "Pick one with kwatt.kernelRoot (--kernel), or add the folder to kwatt.includePaths (-I).";
    return [
      {
        ...first,
        message,
        related: others.map(({ span }) => ({ span, message: `${textOf(span)} is missing too` })),
        fixes: () => [{ title: "Pick a kernel tree…", edits: [], command: "kwatt.pickKernelTree" }],
      },
      ...reports.filter((report) => !absent.includes(report)),
    ];
  },
};
