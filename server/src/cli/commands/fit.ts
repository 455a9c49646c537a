import { fitStatement, fitSummary, fitTable } from "../../features/whatIf/fit";
import { alignColumns, indented } from "../../text/columns";
import { type CliCommand, Exit } from "../command";
import { namedFile } from "../platformArgument";

export const fit: CliCommand<{ busyCpus?: number }> = {
  usage: "fit <file>",
  summary: "fit a dynamic-power-coefficient to a table of frequency, voltage and power",
  example: "fit measurements.csv",
  uses: ["json"],
  declare(command) {
    command.option("--busy-cpus <count>", "how many CPUs were busy during the measurements (default: 1)", Number);
  },
  run(invocation, { busyCpus }) {
    const report = invocation.service.boards.fit(namedFile(invocation, invocation.args[0] ?? ""), { busyCpus });
    if (invocation.json) {
      invocation.printJson(report);
      return Exit.done;
    }
    const { header, rows, alignment } = fitTable(report);
    const table = indented(alignColumns([header, ...rows.map(({ cells }) => cells)], alignment));
    const lines = [fitStatement(report), "", ...table, "", fitSummary(report), ...report.notes];
    invocation.terminal.out(`${lines.join("\n")}\n`);
    return Exit.done;
  },
};
