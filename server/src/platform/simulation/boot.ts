/** What a config and a command line mean for a simulation. */
import { basename } from "node:path";
import { cpufreqGovernors } from "../../engine/cpufreq/governors";
import { bootCpuidleGovernor, cpuidleGovernors } from "../../engine/cpuidle/governors";
import { cpufreqGovernor, cpuidleGovernor } from "../system/governors";
import { isTickless, parameterOf, summaryOf, type System } from "../system/system";
import { USUAL_HZ } from "./describedBoard";

export interface Booted {
  readonly kernel: { readonly hz: number; readonly isTickless: boolean };
  readonly cpufreq: string;
  readonly cpuidle: string;
  readonly allowsEas: boolean;
  readonly notes: readonly string[];
}

/** Whatever is unknown, or not modelled, is taken as in a usual kernel. */
export function bootedAs(system: System): Booted {
  const { config } = system;
  const summary = summaryOf(system);
  const kernel = { hz: Number(config?.value("HZ")) || USUAL_HZ, isTickless: isTickless(system) ?? true };
  const [cpufreq, requested] = [cpufreqGovernor(system).governor, cpuidleGovernor(system).governor];
  const idleNames = cpuidleGovernors.map(({ name }) => name);
  const built = idleNames.filter((name) => name === requested || summary?.cpuidle.governors.includes(name));
  const cpuidle = bootCpuidleGovernor({ ...kernel, requested, built: built.length > 0 ? built : idleNames });

  const turnedOff = (["cpufreq", "cpuidle"] as const).filter(
    (name) => summary?.[name].isOn === false || Number(parameterOf(system, `${name}.off`)?.value ?? 0) !== 0,
  );
  const eas = summary?.eas === false ? ", which builds no EAS" : "";
  const source = config && `${basename(config.own.file.path)}${eas}`;
  return {
    kernel,
    cpufreq: cpufreqGovernors.find(({ name }) => name === cpufreq)?.name ?? "schedutil",
    cpuidle: cpuidle ?? "menu",
    allowsEas: summary?.eas !== false,
    notes: [
      ...system.notes,
      ...(source ? [`The tick (${kernel.hz} Hz) and the default governors follow ${source}.`] : []),
      ...turnedOff.map((name) => `This kernel has ${name} turned off; the simulation shows it turned on.`),
    ],
  };
}
