import { type CliCommand, Exit } from "../command";
import { namedFile } from "../platformArgument";

export const tree: CliCommand<{ board?: string }> = {
  usage: "tree <file>",
  summary: "print the merged device tree as one DTS, with no includes or macros",
  example: "tree board.dts > merged.dts",
  uses: ["json", "kernel", "arch", "include", "board"],
  run(invocation, { board }) {
    const { service, terminal, args } = invocation;
    const merged = service.boards.tree(namedFile(invocation, args[0] ?? ""), { inBoard: board !== undefined });
    const problems = merged.problems.map(({ span, message }) => {
      const { line, character } = span.file.positionAt(span.start);
      return { file: invocation.showPath(span.file.path), line: line + 1, column: character + 1, message };
    });
    for (const { file, line, column, message } of problems)
      terminal.err(`${file}:${line}:${column}: error: ${message}\n`);
    const { dts } = merged;
    if (dts === undefined) return Exit.failed;
    if (invocation.json) invocation.printJson({ dts, problems });
    else terminal.out(dts);
    return problems.length > 0 ? Exit.found : Exit.done;
  },
};
