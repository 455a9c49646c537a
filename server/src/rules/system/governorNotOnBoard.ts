import { basename } from "node:path";
import { type Framework, governorSymbol, governsItself, mayBeOwnPolicy } from "../../platform/system/governors";
import { listed } from "../../text/units";
import type { FindingDraft, Rule } from "../rule";
import { firstAtEachPlace } from "./scriptWrites";
import type { ScriptOnBoard } from "./subject";

const GOVERNOR_PATHS: readonly [RegExp, Framework][] = [
  [/\/scaling_governor$/, "cpufreq"],
  [/\/cpuidle\/current_governor$/, "cpuidle"],
  [/\/thermal_zone[^/]+\/policy$/, "thermal"],
];

export const governorNotOnBoard: Rule<ScriptOnBoard> = {
  code: "system-governor-not-on-board",
  severity: "warning",
  summary: "A script writes a governor that the config does not build, or that the capture does not list",
  explanation:
    "The write fails with `EINVAL`, and the governor stays as it was. A cpufreq governor that is a module is loaded " +
    "by the write. In active mode, intel_pstate and amd-pstate offer only `performance` and `powersave`.",
  check: (subject) => firstAtEachPlace(reports(subject)),
};

function* reports(subject: ScriptOnBoard): Generator<FindingDraft> {
  const { config, platform } = subject.system;
  const policy = platform?.domains.find((domain) => domain.policy)?.policy;
  const listings = { cpufreq: policy?.governors, cpuidle: platform?.capture?.idle.governors, thermal: undefined };
  for (const { path, value, isAlternative } of subject.script.writes) {
    if (isAlternative) continue;
    const framework = GOVERNOR_PATHS.find(([pattern]) => pattern.test(path))?.[1];
    const name = value?.text.trim().toLowerCase() ?? "";
    const symbol = framework && governorSymbol(framework, name);
    if (!value || !framework || symbol === undefined) continue;
    if (framework === "cpufreq" && mayBeOwnPolicy(subject.system, policy?.driver, name)) continue;
    const offered = listings[framework];
    const isFixed = framework === "cpufreq" && governsItself(policy?.driver);
    const isBuilt = isFixed ? undefined : config?.isOn(symbol);
    if (isBuilt === false) {
      const line = config?.spanOf(symbol);
      yield {
        span: value.span,
        message: `The governor ${name} needs CONFIG_${symbol}, which is off in ${basename(config?.own.file.path ?? "")}, so the write fails. Turn it on, or use another.`,
        related: line && [{ span: line, message: "The config's line." }],
        fixes: () => subject.enable(symbol),
      };
    } else if (isBuilt === undefined && offered && !offered.includes(name)) {
      const proviso = framework === "cpufreq" && !isFixed ? ", unless it is a module" : "";
      yield {
        span: value.span,
        message: `The capture lists no governor ${name}, so the write fails${proviso}. It lists ${listed(offered)}.`,
      };
    }
  }
}
