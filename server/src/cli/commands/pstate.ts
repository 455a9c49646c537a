import { Option } from "commander";
import { PstatePid } from "../../engine/intelPstate/algorithms";
import { KHZ_PER_RATIO, pstateLimits, type Ratios } from "../../engine/intelPstate/limits";
import { type HwpSupport, type IntelPstateMode, intelPstateMode } from "../../engine/intelPstate/mode";
import { Tunables } from "../../engine/tunables";
import { pstateBoard } from "../../platform/simulation/pstateBoard";
import { type PstateReport, pstateReport } from "../../platform/simulation/pstateReport";
import { checkTunables } from "../../platform/simulation/simulate";
import { commandLineFromText } from "../../runtime/cmdline/commandLine";
import { alignColumns } from "../../text/columns";
import { Refusal } from "../../text/problem";
import { formatKHz } from "../../text/units";
import { configAt } from "../../workspace/kconfig/configs";
import { kernelFor } from "../../workspace/kernel";
import { type CliCommand, Exit, type Invocation } from "../command";
import { KERNEL_OPTIONS } from "../commonOptionList";
import { joinBlocks } from "../residencyTables";
import { declareWorkloadOptions, nonNegative, parseSettings, type SimulationOptions } from "../simulation/options";
import { printSimulation } from "../simulation/report";

interface PstateOptions extends SimulationOptions {
  readonly hwp: HwpSupport;
  readonly load: number;
  readonly from?: number;
  readonly cpus: number;
}

const MAX_RATIO = 255;
const MAX_CPUS = 1024;
const MOST_STEPS_SHOWN = 10;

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
    const mode = modeOf(invocation, options.hwp);
    const settings = parseSettings(options.set);
    const given = new Map(settings.map(([name, [value = 0]]) => [name, value]));
    const tunables = new Tunables(given);
    const start = { fromRatio: Math.floor(options.from ?? ratios.min), loadPercent: options.load };
    const report = pstateReport(ratios, mode, tunables, start);
    if (options.workload !== undefined) return runWorkload(invocation, options.workload, options, report, given);
    if (settings.some(([, values]) => values.length > 1) || options.cpufreq !== undefined) {
      throw new Refusal("Governors and values are compared on a workload: add --workload.");
    }
    if ((options.duration ?? options.timeline ?? options.starts) !== undefined) {
      throw new Refusal("--starts, --duration and --timeline describe a simulation: add --workload.");
    }
    if (!report.responses) refusePidTunables(ratios, mode, given);
    checkTunables(tunables, Object.fromEntries(given));
    if (invocation.json) invocation.printJson(report);
    else invocation.terminal.out(joinBlocks([describe(report, options.load)]));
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

function refusePidTunables(ratios: Ratios, mode: IntelPstateMode, given: ReadonlyMap<string, number>): void {
  const tunables = new Tunables();
  new PstatePid(ratios, tunables);
  const name = [...tunables.names()].find((candidate) => given.has(candidate));
  if (name === undefined) return;
  const cure = mode.usesHwp ? "intel_pstate=active intel_pstate=no_hwp" : "intel_pstate=active";
  throw new Refusal(`${name} tunes the PID, which runs only in active mode without HWP. Add --cmdline "${cure}".`);
}

/** A long path keeps its ends. */
function pathText(ratios: readonly number[]): string {
  if (ratios.length <= MOST_STEPS_SHOWN) return ratios.join(" → ");
  const shown = [...ratios.slice(0, MOST_STEPS_SHOWN - 2), "…", ...ratios.slice(-1)];
  return `${shown.join(" → ")} (${ratios.length - 1} samples)`;
}

function modeOf(invocation: Invocation, hwp: HwpSupport): IntelPstateMode {
  const { workspace } = invocation;
  const settings = workspace.settingsFor(invocation.resolvePath("."));
  const config = settings.config === undefined ? undefined : configAt(workspace, settings.config);
  const parameters = commandLineFromText(settings.cmdline ?? "").parameters.flatMap(({ name, value }) =>
    name === "intel_pstate" ? (value ?? []) : [],
  );
  return intelPstateMode({ isBuilt: config?.isOn("X86_INTEL_PSTATE") ?? true, parameters, hwp });
}

function runWorkload(
  invocation: Invocation,
  workload: string,
  options: PstateOptions,
  report: PstateReport,
  given: ReadonlyMap<string, number>,
): typeof Exit.done {
  if (report.status === "off") throw new Refusal(`intel_pstate does not run: ${report.reason}.`);
  if (report.usesHwp) throw new Refusal("With HWP the hardware chooses the P-state, which cannot be simulated.");
  if (!Number.isInteger(options.cpus) || options.cpus < 1 || options.cpus > MAX_CPUS) {
    throw new Refusal(`--cpus takes a whole number from 1 to ${MAX_CPUS}.`);
  }
  // The limits describe the processor; every other tunable is a governor's.
  const limitTunables = new Tunables(given);
  const limits = pstateLimits(report.ratios, report, limitTunables);
  const isLimit = (setting: string): boolean => limitTunables.names().has(setting.split("=")[0] ?? "");
  if (options.set?.some((setting) => isLimit(setting) && setting.includes(","))) {
    throw new Refusal("A limit of the processor takes one value.");
  }
  checkTunables(limitTunables);
  const { version } = kernelFor(invocation.workspace, invocation.resolvePath("."));
  const board = pstateBoard(version, { ratios: report.ratios, mode: report, limits, cpuCount: options.cpus });
  const set = options.set?.filter((setting) => !isLimit(setting));
  printSimulation(invocation, { board }, workload, { ...options, set }, { pstate: report });
  return Exit.done;
}

function describe(report: PstateReport, loadPercent: number): string[] {
  const { status, reason, usesHwp, hwpRequests, responses } = report;
  if (status === "off") return [`intel_pstate does not run: ${reason}.`];
  const range = ({ minRatio, maxRatio }: { minRatio: number; maxRatio: number }): string =>
    `${minRatio} to ${maxRatio} (${formatKHz(minRatio * KHZ_PER_RATIO)} to ${formatKHz(maxRatio * KHZ_PER_RATIO)})`;
  const percentages = [
    ["min_perf_pct", `${report.minPerfPct}`],
    ["max_perf_pct", `${report.maxPerfPct}`],
  ];
  return alignColumns([
    ["status", `${status}: ${reason}`],
    ["num_pstates", `${report.numPstates}`],
    ["turbo_pct", `${report.turboPct}`],
    ["no_turbo", `${Number(report.noTurbo)}`],
    ...(report.hasGlobalLimits ? percentages : []),
    ["P-states allowed", range(report)],
    ...(usesHwp ? [["HWP", "the hardware chooses within these limits, which cannot be simulated"]] : []),
    ...Object.entries(hwpRequests ?? {}).map(([policy, request]) => [
      `  ${policy}`,
      `${range(request)}; hint: ${request.preference ?? "energy_performance_preference, as set"}`,
    ]),
    ...(responses
      ? [
          [`At ${loadPercent}% load`, pathText(responses.proportional)],
          ["  with the old PID", pathText(responses.pid)],
        ]
      : []),
    ...(status === "passive" ? [["Governors", "the generic ones ask for P-states within these limits"]] : []),
  ]);
}
