import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { readStrings } from "../../../server/src/devicetree/read";
import { Service } from "../../../server/src/features/service";
import { runToEnd } from "../../../server/src/text/job";
import { boardTree } from "../../../server/src/workspace/boards";
import { Workspace } from "../../../server/src/workspace/workspace";
import { boardsOf } from "../support/dtc";
import type { CheckedBoard } from "./baseline";

/** Relative to the tree. */
export const boardPathsOf = (root: string) => boardsOf(root).map((path) => relative(root, path));

const sha1 = (text: string) => createHash("sha1").update(text).digest("hex");

export function checkBoards(root: string, paths: string[]): CheckedBoard[] {
  const service = new Service(
    new Workspace({
      logFailure(message) {
        throw new Error(message);
      },
      run: (_title, job) => runToEnd(job),
    }),
  );
  // Stable updates also move SoCs between the lists that say which cpufreq driver binds.
  const lists = readFileSync(join(root, "drivers/cpufreq/cpufreq-dt-platdev.c"), "utf8").split("\n");
  const digests = new Map<string, string>();
  return paths.map((path) => {
    const findings = service
      .findings(join(root, path))
      .filter(({ severity }) => severity === "error" || severity === "warning")
      .map(({ code, severity, span, message }) => ({
        key: `${code} ${severity} ${relative(root, span.file.path)}`,
        offset: span.start,
        message,
      }));
    const tree = boardTree(service.workspace, join(root, path));
    const files = tree ? [tree.file, ...tree.inclusions.map(({ file }) => file)] : [];
    for (const file of files) if (!digests.has(file.path)) digests.set(file.path, sha1(file.text));
    const listed = readStrings(tree?.root, "compatible").flatMap((name) =>
      lists.filter((line) => line.includes(`"${name}"`)),
    );
    const digest = sha1([path, ...files.map((file) => digests.get(file.path)), ...listed].join()).slice(0, 7);
    return { path, digest, findings };
  });
}
