import { diffJson, diffLines } from "../../features/boardDiff";
import { configDiffJson, configDiffLines } from "../../features/config/configDiff";
import { Refusal } from "../../text/problem";
import { type CliCommand, Exit, type ExitCode, type Invocation } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import { namedFile, reportProblems } from "../platformArgument";
import { askerOf, reportDoubts } from "./configInput";

export const diff: CliCommand = {
  usage: "diff <a> <b>",
  summary: "print what changes in power behaviour between two trees, captures or configs",
  example: "diff old.dtb board.dts",
  uses: BOARD_OPTIONS,
  run(invocation) {
    const { service, terminal, args } = invocation;
    const [first, second] = [namedFile(invocation, args[0] ?? ""), namedFile(invocation, args[1] ?? "")];
    const [isFirstConfig, isSecondConfig] = [first, second].map(({ path }) => service.configs.isConfig(path));
    if (isFirstConfig && isSecondConfig) return diffConfigs(invocation, first.path, second.path);
    if (isFirstConfig !== isSecondConfig) {
      throw new Refusal(
        `${(isFirstConfig ? first : second).name} is a kernel config, and can be compared only with another.`,
      );
    }
    const found = service.boards.diff(first, second);
    const { before, after, differences, assumptions, notes } = found;
    reportProblems(invocation, first.name, before);
    reportProblems(invocation, second.name, after);
    if (invocation.json) invocation.printJson(diffJson(found));
    else {
      for (const line of [...assumptions, ...diffLines(found)]) terminal.out(`${line}\n`);
      if (differences.length === 0) terminal.err("No differences in the figures that both sides have.\n");
      for (const note of notes) terminal.err(`${note}\n`);
    }
    return differences.length > 0 ? Exit.found : Exit.done;
  },
};

function diffConfigs(invocation: Invocation, first: string, second: string): ExitCode {
  const { service, terminal } = invocation;
  const found = service.configs.diff(first, second, askerOf(invocation));
  reportDoubts(invocation, found.doubts);
  if (invocation.json) invocation.printJson(configDiffJson(found));
  else {
    for (const line of configDiffLines(found)) terminal.out(`${line}\n`);
    if (found.changes.length === 0) terminal.err("No differences in the figures that both sides have.\n");
    for (const note of found.notes) terminal.err(`${note}\n`);
  }
  return found.changes.length > 0 ? Exit.found : Exit.done;
}
