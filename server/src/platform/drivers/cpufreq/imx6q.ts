/** i.MX6. The driver switches off the frequencies that the chip's speed grade does not allow. */
import { readU32, readPhandle } from "../../../devicetree/read";
import type { DtNode } from "../../../devicetree/tree";
import type { BinLevel } from "../../binSchemes";
import type { OppTable } from "../../oppTable";
import { rampTimeUs } from "../../regulators";
import type { CpufreqDriver, Probe } from "../driver";
import { allCpus } from "../groups";
import { hasOppTable, isMachine, needsFuseCell, needsListedClocks, needsLiveSupply } from "../needs";

const CLOCKS = ["arm", "pll1_sys", "step", "pll1_sw", "pll2_pfd2_396m"];
const ULTRALITE_CLOCKS = [...CLOCKS, "pll2_bus", "secondary_sel"];

export const imx6q: CpufreqDriver = {
  id: "imx6q-cpufreq",
  name: "imx6q-cpufreq",
  symbol: "ARM_IMX6Q_CPUFREQ",
  machines: ["q", "qp", "dl", "sl", "sll", "sx", "ul", "ull", "ulz"].map((model) => `fsl,imx6${model}`),
  readsFuses: true,
  lacks: (board) => [
    ...needsListedClocks(board.cpu0, isMachine(board, "fsl,imx6ul", "fsl,imx6ull") ? ULTRALITE_CLOCKS : CLOCKS),
    // Without any cell, the driver reads the fuses' registers itself.
    ...(board.cpu0.property("nvmem-cells") ? needsFuseCell(board.cpu0, "speed_grade") : []),
  ],
  speedBins: (board) => ({ levels: [gradesOf(board)] }),
  policies(board) {
    const { cpu0 } = board;
    if (!hasOppTable(cpu0)) return [];
    const regulator = readPhandle(cpu0, "arm-supply");
    return [
      {
        ...allCpus(board),
        supply: { propertyName: "arm-supply", regulator },
        table: { supplyCount: 1, latencyNs: (table) => latencyNs(board, table, regulator) },
        lacks: ["arm-supply", "soc-supply", "pu-supply"].flatMap((name) => needsLiveSupply(cpu0, name)),
      },
    ];
  },
};

/** Models imx6q_opp_check_speed_grading() and imx6ul_opp_check_speed_grading(). */
function gradesOf(board: Probe): BinLevel {
  const grade = (megahertz: number, disabled: readonly number[], isUsual = false): BinLevel["values"][number] => ({
    word: `${megahertz} MHz grade`,
    name: `${megahertz}MHz`,
    disabledHz: disabled.map((each) => each * 1e6),
    isUsual,
  });
  if (isMachine(board, "fsl,imx6ul")) return { values: [grade(528, [696]), grade(696, [])] };
  if (isMachine(board, "fsl,imx6ull")) return { values: [grade(528, [792, 900]), grade(792, [900]), grade(900, [])] };
  if (!isMachine(board, "fsl,imx6q", "fsl,imx6qp")) return { values: [grade(792, [996]), grade(996, [])] };
  return {
    values: [grade(792, [852, 996, 1200]), grade(852, [996, 1200]), grade(996, [852, 1200], true), grade(1200, [852])],
  };
}

/** The on-chip regulators' ramps are in their driver, so only a ramp that the tree states is counted. */
function latencyNs({ cpu0, kernel }: Probe, { soundOpps }: OppTable, regulator: DtNode | undefined): number {
  const swing = (soundOpps.at(-1)?.microvolts ?? 0) - (soundOpps[0]?.microvolts ?? 0);
  const rampNs = regulator && swing > 0 ? 1000 * rampTimeUs(regulator, swing) : 0;
  return ((readU32(cpu0, "clock-latency") ?? kernel.defaultTransitionLatencyNs) + rampNs) >>> 0;
}
