/** Android's `powerhint.json`. Each of its nodes is a file, with the values that hints may write to it. */
import { findNodeAtLocation, type Node } from "jsonc-parser";
import { type Excerpt, excerptOf } from "../excerpt";
import type { Recorder } from "../scripts/recorder";
import { parseLooseJson } from "../workloads/json";

export function readPowerHints(recorder: Recorder): void {
  const { file } = recorder;
  const { root, problem } = parseLooseJson(file);
  if (problem) recorder.refuse(`it cannot be read as JSON from line ${file.lineAt(problem.span.start) + 1} on`);
  const stringsAt = (node: Node, name: string): Excerpt[] => {
    const found = findNodeAtLocation(node, [name]);
    return (found?.children ?? (found ? [found] : []))
      .filter(({ type }) => type === "string")
      .map(({ offset, length }) => excerptOf(file, offset + 1, offset + length - 1))
      .filter(({ text }) => !text.includes("\\"));
  };
  for (const node of (root && findNodeAtLocation(root, ["Nodes"]))?.children ?? []) {
    const mayStayOpen = findNodeAtLocation(node, ["HoldFd"])?.value === true;
    for (const path of [...stringsAt(node, "Path"), ...stringsAt(node, "Paths")]) {
      recorder.mention(path);
      for (const value of stringsAt(node, "Values")) {
        recorder.inBranch(() => {
          recorder.write(path, value, { mayStayOpen });
        });
      }
    }
  }
}
