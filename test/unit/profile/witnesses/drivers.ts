import { verdictsOf } from "../../../../server/src/platform/system/verdicts";
import { systemFor } from "../../../../server/src/workspace/systems";
import { editedSoc } from "../../../support/exampleSoc";
import {
  allwinner,
  APPLE,
  bigOpps,
  megahertz,
  NO_TABLE,
  onCpus,
  platformOn,
  SCMI,
  tegra,
} from "../../../support/socEdits";
import type { Witnesses } from "../../../support/witness";

const firstPolicy = (version: string, edits: string) => platformOn(version, edits).domains[0];

function statusUnder(kernelVersion: string, subsystem: string, edits: string, lines: string[]) {
  const { workspace, path, write } = editedSoc(edits);
  write(
    ".config",
    [
      "#",
      "# Automatically generated file; DO NOT EDIT.",
      "# Linux/arm64 6.12.0 Kernel Configuration",
      "#",
      ...lines,
      "",
    ].join("\n"),
  );
  workspace.configure({ kernelVersion, config: path(".config") });
  return verdictsOf(systemFor(workspace, path("board.dts"))!).find((verdict) => verdict.subsystem === subsystem)!;
}

const COOLED = `&clocks { #thermal-sensor-cells = <0>; }; &big0 { #cooling-cells = <2>; };
  / { thermal-zones { soc-thermal { thermal-sensors = <&clocks>; polling-delay = <0>; polling-delay-passive = <0>;
    trips { hot: hot { temperature = <80000>; hysteresis = <0>; type = "passive"; }; };
    cooling-maps { map0 { trip = <&hot>; cooling-device = <&big0 0 2>; }; }; }; }; };`;

export const witnesses: Witnesses = {
  defaultTransitionLatencyNs: {
    observe: (version) => firstPolicy(version, "").transitionLatencyNs,
    answers: { "6.12.53": 4294967295, "6.12.54": 1_000_000, "6.6": 4294967295, "6.18": 1_000_000 },
  },
  hasRustCpufreqDt: {
    observe: (version) =>
      statusUnder(version, "cpufreq", "", [
        "CONFIG_CPU_FREQ=y",
        "# CONFIG_CPUFREQ_DT is not set",
        "CONFIG_CPUFREQ_DT_RUST=y",
      ]).status,
    answers: { "6.12": "fails", "6.18": "works" },
  },
  scmiPerformanceByPowerDomain: {
    observe: (version) =>
      platformOn(
        version,
        SCMI + onCpus(`${NO_TABLE} /delete-property/ clocks; power-domains = <&perf 0>; power-domain-names = "perf";`),
      ).cpufreqDriver?.name,
    answers: { "6.6": undefined, "6.7": "scmi" },
  },
  cpufreqCoolingHasOwnSymbol: {
    observe: (version) =>
      statusUnder(version, "thermal", COOLED, [
        ...["CPU_FREQ", "CPUFREQ_DT", "THERMAL", "THERMAL_OF", "CPU_THERMAL"].map((name) => `CONFIG_${name}=y`),
        "# CONFIG_CPU_FREQ_THERMAL is not set",
      ]).obstacles.flatMap(({ symbol }) => symbol ?? []),
    answers: { "5.5": [], "5.6": ["CPU_FREQ_THERMAL"] },
  },
  allwinnerSetsSupportedHw: {
    observe: (version) =>
      megahertz(
        firstPolicy(version, allwinner("h6") + bigOpps("", "opp-supported-hw = <1>;", "opp-supported-hw = <1>;")),
      ),
    answers: { "6.6": [600], "6.12": [1200, 1800] },
  },
  appleTurnsBoostOn: {
    // 512 × 1400 against 1024 × 1800, or against 1024 × 1200 while boost is off.
    observe: (version) => platformOn(version, APPLE + bigOpps("", "", "turbo-mode;")).cpus[0].capacity,
    answers: { "6.6": 398, "6.12": 398, "6.18": 597 },
  },
  appleDefaultLatencyNs: {
    observe: (version) => firstPolicy(version, APPLE).transitionLatencyNs,
    answers: { "6.12": 4294967295, "6.18": 400_000 },
  },
  tegra186SharesPolicies: {
    observe: (version) => firstPolicy(version, tegra("tegra186-ccplex-cluster")).cpus,
    answers: { "6.12": [0], "6.18": [0, 1] },
  },
  tegra186ReadsOppTable: {
    observe: (version) => megahertz(firstPolicy(version, tegra("tegra186-ccplex-cluster"))),
    answers: { "6.18": [], "7.3": [500, 1000, 1400] },
  },
  tegra194ReadsOppTable: {
    observe: (version) => megahertz(firstPolicy(version, tegra("tegra194-ccplex"))),
    answers: { "6.1": [], "6.6": [500, 1000, 1400] },
  },
  tegra194IsCoolingDevice: {
    observe: (version) => firstPolicy(version, tegra("tegra194-ccplex")).hasNoCoolingDevice,
    answers: { "6.1": true, "6.6": false },
  },
};
