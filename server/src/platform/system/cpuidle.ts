import { counted } from "../../text/units";
import { placeIn } from "../fault";
import { chooseDriver, type Driver, driverNamed, driverTitle } from "./drivers";
import { cpuidleGovernor } from "./governors";
import { type SystemWithPlatform, parameterOf } from "./system";
import {
  type Assessment,
  because,
  boardFaults,
  byParameter,
  isOpen,
  type Obstacle,
  switchedOff,
  unmet,
} from "./verdict";

const CONSEQUENCE = "the CPUs never enter these idle states";

export function assessCpuidle(system: SystemWithPlatform): Assessment {
  const { cpus, idleDomains, tree, capture, arch } = system.platform;
  const first = cpus[0]?.idleStates.find((state) => state.node);
  const span = first?.node ? placeIn(first.node, "compatible") : cpus[0]?.idleStates[0]?.origin.span;
  const { driver, obstacles } = chooseDriver(system, candidates(system, span), CONSEQUENCE);
  const framework = unmet(system, [["CPU_IDLE"]], {
    kind: driver ? "driver" : "other",
    what: "cpuidle",
    span,
    consequence: CONSEQUENCE,
  });
  const faults = boardFaults(system, "cpuidle");
  // Only on these architectures is there no driver with states of its own.
  const hasNone =
    !driver && faults.length === 0 && (tree ? ["arm64", "riscv"].includes(arch) : capture?.covers.cpuidle);
  const { governor, flaws } = cpuidleGovernor(system);
  const shared = idleDomains.flatMap(({ states }) => states)[0]?.node;
  const domainDrivers =
    shared && driver?.name === "psci_idle"
      ? [driverNamed(system, "psci-cpuidle-domain", placeIn(shared, "compatible"))]
      : [];
  const deepest = cpus.reduce((most, { idleStates }) => Math.max(most, idleStates.length), 0);
  const isCaptured = driver?.name === system.platform.idleDriver;
  return {
    span,
    driver: driver?.name,
    governor,
    blockers: [
      ...switchedOff(system, "cpuidle.off"),
      ...idleOverride(system),
      ...faults,
      ...(framework.length > 0 ? framework : obstacles),
      ...(hasNone ? [because(tree ? "the tree gives the CPUs no idle states" : "the capture shows no driver")] : []),
    ],
    flaws: [...flaws, ...chooseDriver(system, domainDrivers, "the clusters never enter their idle states").obstacles],
    isUnknown: !driver || isOpen(system, driver.condition ?? []),
    summary: driver
      ? `${driverTitle(system, driver)} with ${governor ?? "the config's default governor"}${isCaptured ? `, ${counted(deepest, "state")}` : ""}`
      : "no idle states are described, but the SoC's driver may have its own",
  };
}

/** ACPI's driver takes over where intel_idle steps back. */
function candidates(system: SystemWithPlatform, span: Driver["span"]): Driver[] {
  const { idleDriver } = system.platform;
  if (idleDriver !== "intel_idle") return idleDriver === undefined ? [] : [driverNamed(system, idleDriver, span)];
  const stepsBack =
    parameterOf(system, "intel_idle.max_cstate")?.value === "0" || parameterOf(system, "idle")?.value === "nomwait";
  return [...(stepsBack ? [] : [idleDriver]), "acpi_idle"].map((name) => driverNamed(system, name, span));
}

function idleOverride(system: SystemWithPlatform): Obstacle[] {
  const parameter = system.platform.arch === "x86" ? parameterOf(system, "idle") : undefined;
  return parameter?.value === "poll" || parameter?.value === "halt" ? [byParameter(parameter.span)] : [];
}
