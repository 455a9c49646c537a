/** Features as people think of them, and the options that each needs: in any kernel, and on one board. */
import { abridged } from "../../kconfig/explain/requirements";
import { type JointSolution, solveAll } from "../../kconfig/explain/solveAll";
import { blobConditionOf } from "../../kconfig/kbuild";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import type { KconfigSymbol } from "../../kconfig/model/model";
import { type PowerSummary, powerSummaryOf } from "../../platform/configPower";
import type { Platform } from "../../platform/platform";
import type { Subsystem, Verdict } from "../../platform/system/verdict";
import { verdictsOf } from "../../platform/system/verdicts";
import { listed } from "../../text/units";
import { platformFor } from "../../workspace/platforms";
import { joinSystem, namedBoardPath } from "../../workspace/systems";
import type { Workspace } from "../../workspace/workspace";

export interface PowerFeature {
  /** As `kwatt why` takes it. */
  readonly id: string;
  readonly title: string;
  /** All must be on. Turning the feature off turns the first one off. */
  readonly options: readonly [string, ...string[]];
  /** On a board, the verdicts that must hold. The first is the feature's own. */
  readonly subsystems?: readonly Subsystem[];
  /** What is worth knowing of it when it is on: a clause. */
  readonly detail?: (summary: PowerSummary) => string | undefined;
}

const governed = (governor: string | undefined, lacksDriver = false): string | undefined =>
  lacksDriver ? "no driver is built" : governor && `the default governor is ${governor}`;

export const POWER_FEATURES: readonly PowerFeature[] = [
  {
    id: "eas",
    title: "Energy Aware Scheduling",
    options: ["ENERGY_MODEL", "CPU_FREQ", "CPU_FREQ_GOV_SCHEDUTIL", "CPU_FREQ_DEFAULT_GOV_SCHEDUTIL"],
    subsystems: ["eas", "cpufreq", "energyModel"],
  },
  {
    id: "cpufreq",
    title: "cpufreq",
    options: ["CPU_FREQ"],
    subsystems: ["cpufreq"],
    detail: ({ cpufreq }) => governed(cpufreq.defaultGovernor, cpufreq.drivers?.length === 0),
  },
  {
    id: "cpuidle",
    title: "cpuidle",
    options: ["CPU_IDLE"],
    subsystems: ["cpuidle"],
    detail: ({ cpuidle }) => governed(cpuidle.defaultGovernor),
  },
  {
    id: "thermal",
    title: "Thermal control",
    options: ["THERMAL"],
    subsystems: ["thermal", "cpufreq"],
    detail: ({ thermal }) => governed(thermal.defaultGovernor),
  },
  { id: "uclamp", title: "uclamp", options: ["UCLAMP_TASK"] },
  { id: "suspend", title: "Suspend", options: ["SUSPEND"], subsystems: ["suspend"] },
  { id: "hibernate", title: "Hibernation", options: ["HIBERNATION"] },
];

export interface FeatureState {
  /** Nothing if it is unknown. */
  readonly isOn: boolean | undefined;
  /** To follow "because". */
  readonly reason: string;
  /** The telling part of the reason, for a narrow place. */
  readonly summary?: string;
  /** Options that are off and that it needs, the board's drivers among them. */
  readonly missing: readonly string[];
}

/** Each round finds the drivers that the ones before were hiding. */
const MAX_ROUNDS = 12;

/** The features of one config, on the board that was chosen for it, if any. */
export class ConfigFeatures {
  readonly board: Platform | undefined;
  /** Why a board that was chosen is not used, as sentences. */
  readonly notes: readonly string[] = [];
  private readonly verdicts: readonly Verdict[];

  constructor(
    private readonly workspace: Workspace,
    private readonly config: KernelConfig,
  ) {
    const path = namedBoardPath(workspace, config.own.file.path);
    const platform = path === undefined ? undefined : platformFor(workspace, path);
    const system = platform && joinSystem(workspace, platform, config, true);
    if (path !== undefined && !system?.config)
      this.notes = system?.notes ?? [`${path} is not a board that kwatt can read.`];
    this.board = system?.config && platform;
    this.verdicts = system?.config ? verdictsOf(system) : [];
  }

  stateOf(feature: PowerFeature): FeatureState {
    const { config, board } = this;
    const off = feature.options.filter((name) => config.isOn(name) === false);
    const open = feature.options.filter((name) => config.isOn(name) === undefined);
    const missing = [...new Set([...off, ...missingIn(this.verdicts, feature)])];
    const are = (names: readonly string[]): string =>
      `${listed(abridged(names, 5))} ${names.length === 1 ? "is" : "are"}`;
    const verdict = this.verdicts.find(({ subsystem }) => subsystem === feature.subsystems?.[0]);
    if (off.length > 0) return { isOn: false, missing, reason: `${are(missing)} off` };
    if (open.length > 0) {
      const source = config.isPartial ? "the base config" : config.evaluation ? "the toolchain" : "Kconfig's defaults";
      return { isOn: undefined, missing, reason: `${are(open)} left to ${source}` };
    }
    if (board && verdict) {
      const isOn = verdict.status === "unknown" ? undefined : verdict.status !== "fails";
      return {
        isOn,
        summary: verdict.text,
        missing,
        reason:
          isOn === false
            ? `on ${board.name}, ${verdict.text}`
            : `${are(feature.options)} on. On ${board.name}: ${verdict.text}`,
      };
    }
    const detail = feature.detail?.(powerSummaryOf(config));
    return {
      isOn: true,
      summary: detail,
      missing,
      reason: `${are(feature.options)} on${detail === undefined ? "" : `; ${detail}`}`,
    };
  }

  /** Nothing with no tree. */
  planFor(feature: PowerFeature, value: "y" | "n"): JointSolution | undefined {
    const { workspace, config, board } = this;
    const { evaluation } = config;
    if (!evaluation) return undefined;
    const goals = new Map<KconfigSymbol, string>();
    const absent = new Set<string>();
    const want = (name: string): void => {
      const symbol = evaluation.model.symbols.get(name);
      if (!symbol) absent.add(`Linux ${evaluation.model.release} has no ${name} on ${evaluation.model.arch}`);
      else goals.set(symbol, value === "y" && evaluation.value(symbol) === "m" ? "m" : value);
    };
    (value === "n" ? feature.options.slice(0, 1) : feature.options).forEach(want);
    let plan = solveAll(evaluation, goals);
    let verdicts: readonly Verdict[] = [];
    for (let round = 0; board && value === "y" && round < MAX_ROUNDS; round++) {
      verdicts = verdictsOf(joinSystem(workspace, board, config.changed(plan.solution.changes), true));
      const [count, needed] = [goals.size, missingIn(verdicts, feature)];
      // The SoC's own option comes first, so that no driver is enabled by way of another SoC.
      const soc = board.tree && needed.length > 0 ? blobConditionOf(workspace.files, board.tree.file.path)[0] : [];
      [...(soc ?? []), ...needed].forEach(want);
      if (goals.size === count) break;
      plan = solveAll(evaluation, goals);
    }
    const own = verdicts.find(({ subsystem }) => subsystem === feature.subsystems?.[0]);
    const ofBoard =
      own?.status === "fails" && plan.blockers.length === 0 ? [`on ${board?.name ?? ""}: ${own.text}`] : [];
    return { ...plan, blockers: [...absent, ...plan.blockers, ...ofBoard] };
  }
}

export function featureNamed(name: string): PowerFeature | undefined {
  const id = name.toLowerCase().replace(/^hibernation$/, "hibernate");
  return POWER_FEATURES.find((feature) => feature.id === id);
}

function missingIn(verdicts: readonly Verdict[], { subsystems = [] }: PowerFeature): string[] {
  return verdicts.flatMap(({ subsystem, obstacles }) =>
    subsystems.includes(subsystem) ? obstacles.flatMap(({ symbol }) => symbol ?? []) : [],
  );
}
