/** i.MX7 and i.MX8M. The driver reads the speed grade and the market segment, and then starts cpufreq-dt. */
import { bitLevel, numberedLevel } from "../../binSchemes";
import type { CpufreqDriver } from "../driver";
import { isMachine, needsFuseCell, needsListedClocks, needsSupply } from "../needs";
import { cpufreqDt } from "./cpufreqDt";

const SEGMENTS = ["consumer", "extended consumer", "industrial", "automotive"];
const ULP_CLOCKS = ["arm", "core", "scs_sel", "hsrun_core", "hsrun_scs_sel", "firc"];

export const imxDt: CpufreqDriver = {
  ...cpufreqDt,
  id: "imx-cpufreq-dt",
  symbol: "ARM_IMX_CPUFREQ_DT",
  machines: ["7d", "7s", "7ulp", "8mq", "8mm", "8mn", "8mp"].map((model) => `fsl,imx${model}`),
  readsFuses: true,
  lacks: (board) => [
    ...needsSupply(board.cpu0, "cpu-supply"),
    ...(isMachine(board, "fsl,imx7ulp")
      ? needsListedClocks(board.cpu0, ULP_CLOCKS)
      : needsFuseCell(board.cpu0, "speed_grade")),
  ],
  speedBins(board) {
    if (isMachine(board, "fsl,imx7ulp")) return undefined;
    const grades = isMachine(board, "fsl,imx8mn", "fsl,imx8mp") ? 16 : 4;
    return { levels: [numberedLevel("speed grade", grades), bitLevel(undefined, SEGMENTS)] };
  },
};
