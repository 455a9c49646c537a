import { diffPlatforms } from "../../platform/diff/diff";
import { describeDifferences } from "../../platform/diff/difference";
import { haveSameCosts } from "../../platform/arithmetic";
import type { Platform } from "../../platform/platform";
import { formatKernelVersion } from "../../text/kernelVersion";
import { platformOfTree } from "../../workspace/platforms";
import { printable } from "../check/text";
import { type CliCommand, Exit } from "../command";
import { loadPlatform } from "../platformArgument";

export const diff: CliCommand = {
  usage: "diff <a> <b>",
  summary: "print what changes in power behaviour between two trees or captures",
  run(invocation) {
    const { workspace, terminal, args } = invocation;
    const [first, second] = [loadPlatform(invocation, args[0] ?? ""), loadPlatform(invocation, args[1] ?? "")];
    // A tree that has no kernel of its own is judged by the one that made the capture.
    const beside = (platform: Platform, { tree, capture }: Platform): Platform =>
      platform.tree && !tree ? platformOfTree(workspace, platform.tree, capture?.version) : platform;
    const [a, b] = [beside(first, second), beside(second, first)];
    const differences = diffPlatforms(a, b);
    const versions = [a, b].map(({ kernel }) => formatKernelVersion(kernel.version)).join(" and ");
    const notes = haveSameCosts(a, b)
      ? []
      : [`Linux ${versions} work out costs differently, so costs are not compared.`];
    if (invocation.json) {
      const entries = differences.map(({ kind, subject, what, before, after, unit = null }) => {
        return { kind, subject, what, before, after, unit };
      });
      invocation.printJson({ differences: entries, notes });
    } else {
      for (const line of describeDifferences(differences)) terminal.out(`${printable(line)}\n`);
      if (differences.length === 0) terminal.err("No differences in what both sides know.\n");
      for (const note of notes) terminal.err(`${note}\n`);
    }
    return differences.length > 0 ? Exit.found : Exit.done;
  },
};
