/** The Energy Model, and energy-aware scheduling on top of it. */
import type { Span } from "../../text/source";
import { listed } from "../../text/units";
import { cpusNamed, lackingEnergyModel } from "../easVerdict";
import { placeIn } from "../fault";
import { type Domain, startedPolicies } from "../platform";
import { governsItself } from "./governors";
import { type SystemWithPlatform, parameterOf } from "./system";
import { type Assessment, because, byParameter, isOpen, type Obstacle, unmet, type Verdict } from "./verdict";

export function assessEnergyModel(system: SystemWithPlatform, cpufreq: Verdict): Assessment {
  const policies = startedPolicies(system.platform);
  const modelled = policies.filter(({ energyModel }) => energyModel !== false);
  const span = placeOf(modelled[0] ?? policies[0]);
  const refused = lackingEnergyModel(policies).map(({ first, ids, why }): Obstacle => ({
    kind: "board",
    text: `none for ${cpusNamed(ids)}, as ${why}`,
    span: placeOf(first),
  }));
  const names = system.platform.domains.flatMap(({ energyModel, cpus, name }) =>
    energyModel ? [cpus.length > 0 ? cpusNamed(cpus) : name] : [],
  );
  return {
    span,
    blockers: [
      ...unmet(system, [["ENERGY_MODEL"]], {
        // Without cpufreq the symbol may be off for that reason alone, and that is reported already.
        kind: modelled[0]?.powerFrom && cpufreq.status !== "fails" ? "feature" : "other",
        what: "the Energy Model",
        span,
        consequence: `${system.platform.eas.running ? "EAS does not start, and " : ""}these power figures go unused`,
      }),
      ...lacking(cpufreq),
      ...(modelled.length === 0 ? refused : []),
    ],
    flaws: refused,
    isUnknown:
      cpufreq.status === "unknown" ||
      modelled.some(({ energyModel }) => !energyModel) ||
      isOpen(system, [["ENERGY_MODEL"]]),
    summary: names.length > 0 ? `for ${listed(names)}` : "it depends on figures that are not in these files",
  };
}

export function assessEas(system: SystemWithPlatform, cpufreq: Verdict, energyModel: Verdict): Assessment {
  const { eas, tree } = system.platform;
  const sysctl = parameterOf(system, "sysctl.kernel.sched_energy_aware");
  const schedutil = unmet(system, [["CPU_FREQ_GOV_SCHEDUTIL"]], { kind: "other", what: "EAS" });
  // What a capture says of its governor gives way to this config's and command line's.
  const isReplaced = !tree && (system.config ?? parameterOf(system, "cpufreq.default_governor")) !== undefined;
  const reasons = eas.reasons.filter(({ kind }) => !isReplaced || kind !== "governor");
  const isRuledOut = eas.running === false && reasons.length > 0;
  return {
    span: system.platform.cpus[0]?.node && placeIn(system.platform.cpus[0].node, "capacity-dmips-mhz"),
    blockers: [
      ...(isRuledOut ? reasons.map(({ text }): Obstacle => ({ kind: "board", text })) : []),
      ...unmet(system, [["ENERGY_MODEL"]], { kind: "other", what: "EAS" }),
      ...(isRuledOut ? [] : lacking(cpufreq)),
      ...(cpufreq.status === "fails" ? [] : schedutil.length > 0 ? schedutil : otherGovernor(system, cpufreq)),
      ...(sysctl?.value === "0" ? [byParameter(sysctl.span)] : []),
    ],
    isUnknown:
      eas.running === undefined ||
      (system.config !== undefined && (energyModel.status === "unknown" || cpufreq.governor === undefined)),
    summary: reasons.length > 0 ? reasons.map(({ text }) => text).join("; ") : "places tasks by energy under schedutil",
  };
}

function otherGovernor(system: SystemWithPlatform, { driver, governor }: Verdict): Obstacle[] {
  if (governsItself(driver)) return [because(`${driver ?? ""} chooses frequencies itself, without schedutil`)];
  if (governor === undefined || governor === "schedutil") return [];
  const text = `the governor at boot is ${governor}, and EAS runs only under schedutil`;
  const parameter = parameterOf(system, "cpufreq.default_governor");
  if (parameter?.value?.toLowerCase() === governor) return [because(text, parameter.span)];
  const configSpan = system.config?.spanOf(`CPU_FREQ_DEFAULT_GOV_${governor.toUpperCase()}`);
  return [{ kind: "other", text, configSpan, symbol: configSpan && "CPU_FREQ_DEFAULT_GOV_SCHEDUTIL" }];
}

function lacking({ status, obstacles: [first] }: Verdict): Obstacle[] {
  return status === "fails" && first ? [because(`cpufreq does not start (${first.text})`)] : [];
}

function placeOf(domain: Domain | undefined): Span | undefined {
  return domain?.node
    ? placeIn(domain.node, "dynamic-power-coefficient", "operating-points-v2")
    : domain?.states[0]?.origin.span;
}
