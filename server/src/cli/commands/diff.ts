import { diffJson, diffLines } from "../../features/boardDiff";
import { type CliCommand, Exit } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import { namedFile, reportProblems } from "../platformArgument";

export const diff: CliCommand = {
  usage: "diff <a> <b>",
  summary: "print what changes in power behaviour between two trees or captures",
  example: "diff old.dtb board.dts",
  uses: BOARD_OPTIONS,
  run(invocation) {
    const { service, terminal, args } = invocation;
    const [first, second] = [namedFile(invocation, args[0] ?? ""), namedFile(invocation, args[1] ?? "")];
    const found = service.boards.diff(first, second);
    const { before, after, differences, assumptions, notes } = found;
    reportProblems(invocation, first.name, before);
    reportProblems(invocation, second.name, after);
    if (invocation.json) invocation.printJson(diffJson(found));
    else {
      for (const line of [...assumptions, ...diffLines(found)]) terminal.out(`${line}\n`);
      if (differences.length === 0) terminal.err("No differences in what both sides know.\n");
      for (const note of notes) terminal.err(`${note}\n`);
    }
    return differences.length > 0 ? Exit.found : Exit.done;
  },
};
