/** Will it work on this board? One verdict for each subsystem, from the board, the config and the command line. */
import type { Platform } from "../platform";
import { assessCpufreq } from "./cpufreq";
import { assessCpuidle } from "./cpuidle";
import { assessEas, assessEnergyModel } from "./energy";
import { assessSuspend } from "./suspend";
import type { SystemWithPlatform } from "./system";
import { assessThermal } from "./thermal";
import type { Assessment, Subsystem, Verdict } from "./verdict";

const judgements = new WeakMap<SystemWithPlatform, { verdicts: readonly Verdict[]; platform: Platform }>();

export function verdictsOf(system: SystemWithPlatform): readonly Verdict[] {
  return judgementOf(system).verdicts;
}

/** What to show of a board: its platform under the config and the command line, so that it agrees with the verdicts. */
export function judgedPlatform(system: SystemWithPlatform): Platform {
  return judgementOf(system).platform;
}

function judgementOf(system: SystemWithPlatform): { verdicts: readonly Verdict[]; platform: Platform } {
  let judgement = judgements.get(system);
  if (!judgement) {
    const verdicts = assess(system);
    judgement = { verdicts, platform: underVerdicts(system.platform, verdicts) };
    judgements.set(system, judgement);
  }
  return judgement;
}

function assess(system: SystemWithPlatform): Verdict[] {
  const cpufreq = conclude("cpufreq", "cpufreq", assessCpufreq(system));
  const cpuidle = conclude("cpuidle", "cpuidle", assessCpuidle(system));
  const energyModel = conclude("energyModel", "Energy Model", assessEnergyModel(system, cpufreq));
  return [
    cpufreq,
    cpuidle,
    energyModel,
    conclude("eas", "EAS", assessEas(system, cpufreq, energyModel)),
    conclude("thermal", "Thermal", assessThermal(system, cpufreq, energyModel)),
    conclude("suspend", "Suspend", assessSuspend(system, cpuidle)),
  ];
}

/** The platform with the config's and the command line's say in its EAS verdict and Energy Models. Figures stay. */
function underVerdicts(platform: Platform, verdicts: readonly Verdict[]): Platform {
  const [energyModel, eas] = ["energyModel", "eas"].map((name) => verdicts.find(({ subsystem }) => subsystem === name));
  if (!energyModel || !eas) return platform;
  const stop = energyModel.status === "fails" ? energyModel.obstacles.find(({ kind }) => kind !== "board") : undefined;
  const domains = platform.domains.map((domain) =>
    stop && domain.energyModel !== false && (stop.symbol !== undefined || domain.cpus.length > 0)
      ? { ...domain, energyModel: false, whyNoEnergyModel: stop.text }
      : domain,
  );
  if (eas.status === "works") return { ...platform, domains, eas: { running: true, reasons: [] } };
  const reasons =
    eas.status === "fails"
      ? eas.obstacles.map(
          ({ text }) => platform.eas.reasons.find((own) => own.text === text) ?? ({ kind: "system", text } as const),
        )
      : [{ kind: "unknown", text: eas.text } as const];
  return { ...platform, domains, eas: { running: eas.status === "fails" ? false : undefined, reasons } };
}

function conclude(subsystem: Subsystem, title: string, assessment: Assessment): Verdict {
  const { blockers, flaws = [], summary, isUnknown, driver, governor } = assessment;
  const obstacles = blockers.length > 0 ? blockers : flaws;
  const clauses = [...new Set(obstacles.map(({ text }) => text))].join("; ");
  const span = obstacles[0]?.span ?? obstacles[0]?.configSpan ?? assessment.span;
  if (blockers.length > 0) return { subsystem, title, status: "fails", text: clauses, span, obstacles };
  const status = isUnknown ? "unknown" : flaws.length > 0 ? "partly" : "works";
  const text = `${isUnknown && driver !== undefined ? "perhaps " : ""}${summary}${clauses && `; but ${clauses}`}`;
  return { subsystem, title, status, text, span, driver, governor, obstacles };
}
