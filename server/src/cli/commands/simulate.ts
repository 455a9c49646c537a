import { type CliCommand, Exit } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import { loadPlatform } from "../platformArgument";
import { joinBlocks, tableLines } from "../residencyTables";
import { writeFtrace } from "../simulation/ftrace";
import { declareWorkloadOptions, nonNegative, type SimulationOptions, variationsOf } from "../simulation/options";
import { printSimulation } from "../simulation/report";

const USUAL_WORKLOAD = "ui";

export const simulate: CliCommand<SimulationOptions & { tunables?: boolean; ftrace?: string }> = {
  usage: "simulate <file>",
  summary: "run a workload on a board under the kernel's governors",
  example: "simulate board.dts --workload ui --cpufreq schedutil,ondemand",
  uses: BOARD_OPTIONS,
  declare(command) {
    declareWorkloadOptions(command);
    command
      .option("--cpuidle <governors>", "menu, teo or ladder; to compare, list several with commas")
      .option("--thermal <governors>", "step_wise or power_allocator; also simulates temperature")
      .option("--latency-limit <us>", "the PM QoS limit on wake-up latency", nonNegative)
      .option("--ftrace <file>", "also write the run as ftrace text, for Perfetto or kwatt trace; - prints only that")
      .option("--tunables", "list what --set can set under these governors, and do not run");
  },
  run(invocation, options) {
    const [file = ""] = invocation.args;
    const { service, terminal } = invocation;
    const subject = service.simulations.subject(invocation.resolvePath(file), loadPlatform(invocation, file));
    const { workload = USUAL_WORKLOAD } = options;
    const variations = variationsOf(invocation, workload, options);
    if (options.tunables) {
      const { tunables, table } = service.simulations.tunables(subject, variations);
      if (invocation.json) invocation.printJson({ tunables });
      else terminal.out(joinBlocks([tableLines(table)]));
      return Exit.done;
    }
    if (options.workload === undefined) {
      terminal.err(
        `note: No --workload, so this is the preset ${workload}. The preset ramp uses the board's whole range.\n`,
      );
    }
    if (options.ftrace !== undefined) writeFtrace(invocation, subject, variations, options.ftrace);
    if (options.ftrace !== "-") printSimulation(invocation, subject, variations);
    return Exit.done;
  },
};
