import { basename } from "node:path";
import { InvalidArgumentError } from "commander";
import type { TraceReport } from "../../features/trace/report";
import type { AskedRange, TraceTime } from "../../platform/trace/timeRange";
import { alignColumns } from "../../text/columns";
import { Progress } from "../check/progress";
import { type CliCommand, Exit } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import type { CommonOptions } from "../commonOptions";
import { loadPlatform } from "../platformArgument";
import { joinBlocks, residencyLines, tableLines } from "../residencyTables";

const NO_BOARD = "Give --board for energy, the states' names, and stays that were too deep or too shallow.";
const NS_PER_UNIT: Partial<Record<string, number>> = { "": 1e9, s: 1e9, ms: 1e6, us: 1e3, µs: 1e3, ns: 1 };

export const trace: CliCommand<CommonOptions & AskedRange> = {
  usage: "trace <file>",
  summary: "print residencies from an ftrace or trace-cmd text, and energy with --board",
  example: "trace trace.txt --board board.dts --from 1.5s --to 1.75s",
  uses: BOARD_OPTIONS,
  declare(command) {
    command
      .option(
        "--from <time>",
        "start here: 250ms or 1.5s after the first event, or a timestamp such as @538.07",
        timeOf,
      )
      .option("--to <time>", "end here, given in the same way", timeOf);
  },
  run(invocation, options) {
    const [argument = ""] = invocation.args;
    const path = argument === "-" ? undefined : invocation.resolvePath(argument);
    const boardArgument = options.board ?? options.capture;
    const board = boardArgument === undefined ? undefined : loadPlatform(invocation, boardArgument);
    const job = invocation.service.captures.trace(path, board, { from: options.from, to: options.to });
    const progress = new Progress(invocation.terminal, 100);
    let step;
    try {
      for (step = job.next(); !step.done; step = job.next())
        progress.show(Math.floor(100 * (step.value ?? 0)), basename(path ?? "standard input"));
    } finally {
      progress.erase();
    }
    if (invocation.json) invocation.printJson(step.value.json);
    else invocation.terminal.out(textOf(step.value, board !== undefined));
    return Exit.done;
  },
};

function timeOf(text: string): TraceTime {
  const [, mark, number, unit = ""] = /^(@?)(\d+\.?\d*|\.\d+) ?(s|ms|us|µs|ns)?$/.exec(text) ?? [];
  const ns = Math.round(Number(number) * (NS_PER_UNIT[unit] ?? NaN));
  if (Number.isFinite(ns)) return { ns, isTimestamp: mark === "@" };
  throw new InvalidArgumentError("It takes a time such as 1.5s, 250ms or 80us, or a timestamp such as @538.07.");
}

function textOf(report: TraceReport, hasBoard: boolean): string {
  return joinBlocks([
    alignColumns(report.figures.map(({ label, value }) => [label, value])),
    ...residencyLines(report),
    tableLines(report.tasks),
    [...(hasBoard ? [] : [NO_BOARD]), ...report.caveats, ...report.notes],
  ]);
}
