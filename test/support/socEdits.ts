/** Edits that turn the reference cases' made-up SoC into a board for one of the cpufreq drivers. */
import { platformFor } from "../../server/src/workspace/platforms";
import { editedSoc } from "./exampleSoc";

export const machine = (compatible: string) => `/ { compatible = "example,board", "${compatible}"; };`;

export const onCpus = (little: string, big = little) =>
  `&little0 {${little}}; &little1 {${little}}; &big0 {${big}}; &big1 {${big}};`;

export const littleOpps = (low: string, middle: string, top: string) =>
  `&little_opps { opp-500000000 {${low}}; opp-1000000000 {${middle}}; opp-1400000000 {${top}}; };`;

export const bigOpps = (low: string, middle: string, top: string) =>
  `&big_opps { opp-600000000 {${low}}; opp-1200000000 {${middle}}; opp-1800000000 {${top}}; };`;

export const NO_TABLE = "/delete-property/ operating-points-v2;";

export const RAIL = `/ { vdd: regulator { regulator-min-microvolt = <700000>; regulator-max-microvolt = <1200000>; }; };`;

/** All four CPUs on the big cores' table, as on an SoC with one cluster. */
export const ONE_CLUSTER = onCpus(
  "operating-points-v2 = <&big_opps>; capacity-dmips-mhz = <1024>; dynamic-power-coefficient = <450>;",
);

export const APPLE = `${machine("apple,arm-platform")}
  / { pe: cpufreq-e { compatible = "apple,cluster-cpufreq"; #performance-domain-cells = <0>; };
      pp: cpufreq-p { compatible = "apple,cluster-cpufreq"; #performance-domain-cells = <0>; }; };
  ${onCpus("performance-domains = <&pe>;", "performance-domains = <&pp>;")}`;

export const SCMI = `/ { firmware { scmi { compatible = "arm,scmi-smc"; #address-cells = <1>; #size-cells = <0>;
  perf: protocol@13 { reg = <0x13>; #clock-cells = <1>; #power-domain-cells = <1>; };
  clk: protocol@14 { reg = <0x14>; #clock-cells = <1>; }; }; }; };`;

export const allwinner = (soc: string) => `${machine(`allwinner,sun50i-${soc}`)} ${ONE_CLUSTER}
  &big_opps { compatible = "allwinner,sun50i-${soc}-operating-points"; nvmem-cells = <&clocks>; };`;

export const tegra = (compatible: string) => `/ { ccplex { compatible = "nvidia,${compatible}"; }; };`;

export const megahertz = (domain) => domain.states.map(({ frequencyKHz }) => frequencyKHz / 1000);

export function platformOn(kernelVersion: string, edits: string) {
  const { workspace, path } = editedSoc(edits, { kernelVersion });
  return platformFor(workspace, path("board.dts"))!;
}
