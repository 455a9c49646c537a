import { type AbiEntry, fieldOf, isAbiPath } from "../../kerneldocs/abi/abiFile";
import { abiRules } from "../../rules/abi";
import { runRules } from "../../rules/rule";
import { textOf } from "../../text/source";
import { kernelFor } from "../../workspace/kernel";
import { abiFileAt, abiIndexOf } from "../../workspace/kernelDocs";
import { fileKinds } from "../fileKinds";
import type { Language, OutlineItem } from "../language";

/** The files of Documentation/ABI, and drafts of them elsewhere. */
export const abiFiles: Language = {
  accepts: ({ file }) => fileKinds.abi.matches(file),
  findings({ workspace, file }) {
    const { root } = kernelFor(workspace, file.path);
    const isInTree = root !== undefined && isAbiPath(file.path) && file.path.startsWith(root);
    const subject = {
      abiFile: abiFileAt(workspace, file.path),
      index: isInTree ? abiIndexOf(workspace, root) : undefined,
    };
    return runRules(abiRules, subject, workspace.host.logFailure.bind(workspace.host));
  },
  outline: ({ workspace, file }) => abiFileAt(workspace, file.path).entries.flatMap(outlineOf),
};

function outlineOf(entry: AbiEntry): OutlineItem[] {
  const version = fieldOf(entry, "KernelVersion");
  const detail = version && textOf(version.value).trim().split(/\r?\n/)[0];
  return entry.whats.map((nameSpan, index) => ({
    name: textOf(nameSpan),
    detail,
    kind: "property",
    // The text belongs to all of an entry's names, but outline items may not overlap.
    span: index === entry.whats.length - 1 ? { ...nameSpan, end: entry.span.end } : nameSpan,
    nameSpan,
  }));
}
