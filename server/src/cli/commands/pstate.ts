import { Option } from "commander";
import type { Ratios } from "../../engine/intelPstate/limits";
import type { HwpSupport } from "../../engine/intelPstate/mode";
import { alignColumns } from "../../text/columns";
import { Refusal } from "../../text/problem";
import { type CliCommand, Exit } from "../command";
import { KERNEL_OPTIONS } from "../commonOptionList";
import { joinBlocks } from "../residencyTables";
import {
  declareWorkloadOptions,
  nonNegative,
  parseSettings,
  type SimulationOptions,
  variationsOf,
} from "../simulation/options";
import { printSimulation } from "../simulation/report";

interface PstateOptions extends SimulationOptions {
  readonly hwp: HwpSupport;
  readonly load: number;
  readonly from?: number;
  readonly cpus: number;
}

const MAX_RATIO = 255;
const MAX_CPUS = 1024;

export const pstate: CliCommand<PstateOptions> = {
  usage: "pstate <min,base,turbo>",
  summary: "show what intel_pstate does on a CPU with these ratios, such as 8,23,33",
  example: "pstate 8,23,33 --load 60",
  uses: [...KERNEL_OPTIONS, "cmdline"],
  declare(command) {
    const hwp = new Option("--hwp [support]", "the CPU has hardware P-states; forced: the firmware turned them on");
    command
      .addOption(hwp.choices(["none", "supported", "forced"]).preset("supported").default("none"))
      .option("--load <percent>", "the steady load that the algorithms respond to", nonNegative, 100)
      .option("--from <ratio>", "the P-state that the algorithms start from", nonNegative)
      .option("--cpus <count>", "how many CPUs run the workload", nonNegative, 4);
    declareWorkloadOptions(command);
  },
  run(invocation, options) {
    const ratios = parseRatios(invocation.args[0] ?? "");
    if (options.load > 100) throw new Refusal("--load takes a percentage up to 100.");
    const settings = parseSettings(options.set);
    const fromRatio = Math.floor(options.from ?? ratios.min);
    const query = { ratios, hwp: options.hwp, loadPercent: options.load, fromRatio, settings };
    const processor = invocation.service.simulations.pstate(invocation.resolvePath("."), query);
    if (options.workload !== undefined) {
      if (!Number.isInteger(options.cpus) || options.cpus < 1 || options.cpus > MAX_CPUS) {
        throw new Refusal(`--cpus takes a whole number from 1 to ${MAX_CPUS}.`);
      }
      const simulated = processor.simulated(options.cpus);
      const variations = { ...variationsOf(invocation, options.workload, options), settings: simulated.settings };
      printSimulation(invocation, simulated.subject, variations, { pstate: processor.report });
      return Exit.done;
    }
    if (settings.some(([, values]) => values.length > 1) || options.cpufreq !== undefined) {
      throw new Refusal("Governors and values are compared on a workload: add --workload.");
    }
    if ((options.duration ?? options.timeline ?? options.starts) !== undefined) {
      throw new Refusal("--starts, --duration and --timeline describe a simulation: add --workload.");
    }
    const rows = processor.steadyRows();
    if (invocation.json) invocation.printJson(processor.report);
    else invocation.terminal.out(joinBlocks([alignColumns(rows)]));
    return Exit.done;
  },
};

function parseRatios(text: string): Ratios {
  const [min = 0, base = 0, turbo = 0] = /^\d+,\d+,\d+$/.test(text) ? text.split(",").map(Number) : [];
  if (min >= 1 && min <= base && base <= turbo && turbo <= MAX_RATIO) return { min, base, turbo };
  throw new Refusal(
    `Give the minimum, base and turbo ratios in rising order, each from 1 to ${MAX_RATIO} times 100 MHz, such as 8,23,33; not "${text}".`,
  );
}
