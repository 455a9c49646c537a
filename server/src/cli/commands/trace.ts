import { basename } from "node:path";
import { residencyTables } from "../../features/simulation/residencyTables";
import type { TraceSummary } from "../../platform/trace/summary";
import { formatEnergy } from "../../text/residencies";
import { counted, formatMicroseconds } from "../../text/units";
import { Progress } from "../check/progress";
import { type CliCommand, Exit } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import type { CommonOptions } from "../commonOptions";
import { loadPlatform } from "../platformArgument";
import { joinBlocks, residencyLines } from "../residencyTables";

export const trace: CliCommand<CommonOptions> = {
  usage: "trace <file>",
  summary: "print residencies from an ftrace or trace-cmd text, and energy with --board",
  example: "trace trace.txt --board board.dts",
  uses: BOARD_OPTIONS,
  run(invocation, options) {
    const [argument = ""] = invocation.args;
    const path = argument === "-" ? undefined : invocation.resolvePath(argument);
    const boardArgument = options.board ?? options.capture;
    const board = boardArgument === undefined ? undefined : loadPlatform(invocation, boardArgument);
    const job = invocation.service.captures.trace(path, board);
    const progress = new Progress(invocation.terminal, 100);
    let step;
    try {
      for (step = job.next(); !step.done; step = job.next())
        progress.show(Math.floor(100 * (step.value ?? 0)), basename(path ?? "standard input"));
    } finally {
      progress.erase();
    }
    const summary = step.value;
    if (invocation.json) invocation.printJson(summary);
    else invocation.terminal.out(report(summary, board !== undefined));
    return Exit.done;
  },
};

function report(summary: TraceSummary, hasBoard: boolean): string {
  const { durationUs, events, notes } = summary;
  const counts = `${counted(events.cpuIdle, "cpu_idle event")} and ${counted(events.cpuFrequency, "cpu_frequency event")}`;
  return joinBlocks([
    [
      `${formatMicroseconds(durationUs, 4)}, with ${counts}`,
      hasBoard
        ? `Active energy: ${formatEnergy(summary.activeEnergyMicrojoules, durationUs)}`
        : "Give --board for energy, the states' names, and stays that were too deep or too shallow.",
    ],
    ...residencyLines(residencyTables(summary)),
    notes,
  ]);
}
