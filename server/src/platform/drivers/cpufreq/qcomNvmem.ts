/** Qualcomm's SoCs without frequency domains. The driver reads the speed bin, and then starts cpufreq-dt. */
import { type BinScheme, bitLevel, numberedLevel, voltageNames } from "../../binSchemes";
import { tableNodeOf } from "../../oppTable";
import type { CpufreqDriver, Probe } from "../driver";
import { hasOppTable, isMachine, needsFuseCell, needsTableOfKind } from "../needs";
import { cpufreqDt } from "./cpufreqDt";

const socs = (names: string): string[] => names.split(" ").map((name) => `qcom,${name}`);
const KRAIT = socs("apq8064 msm8960 msm8974");
const KRYO = socs("apq8096 msm8996");
const WITHOUT_BINS = "qcom,qcs404";
const TABLE_KINDS = ["operating-points-v2-kryo-cpu", "operating-points-v2-krait-cpu"];

export const qcomNvmem: CpufreqDriver = {
  ...cpufreqDt,
  id: "qcom-cpufreq-nvmem",
  symbol: "ARM_QCOM_CPUFREQ_NVMEM",
  machines: [
    ...KRAIT,
    ...KRYO,
    WITHOUT_BINS,
    ...socs("msm8909 ipq5210 ipq5332 ipq5424 ipq6018 ipq8064 ipq8074 ipq9574"),
  ],
  listsMachines: true,
  readsFuses: true,
  binds: ({ cpus }) => cpus.some(hasOppTable),
  lacks(board) {
    const table = tableNodeOf(board.cpu0);
    return [
      ...needsTableOfKind(board.cpu0, table, TABLE_KINDS),
      ...(table && !isMachine(board, WITHOUT_BINS) ? needsFuseCell(table) : []),
    ];
  },
  speedBins: (board) => (isMachine(board, WITHOUT_BINS) ? undefined : schemeOf(board)),
};

function schemeOf(board: Probe): BinScheme {
  const names = voltageNames(board.tables);
  if (isMachine(board, "qcom,ipq8064"))
    return { levels: [bitLevel(undefined, ["IPQ8062", "IPQ8064", "IPQ8065"])], names };
  if (isMachine(board, "qcom,ipq8074")) return { levels: [bitLevel(undefined, ["Hawkeye", "Acorn"])] };
  if (isMachine(board, "qcom,ipq6018"))
    return { levels: [bitLevel(undefined, ["speed bin 0", "speed bin 1", "IPQ6000"])] };
  if (isMachine(board, "qcom,ipq5210", "qcom,ipq5424")) return { levels: [numberedLevel("speed bin", 2)] };
  if (isMachine(board, ...KRYO)) {
    return { levels: [bitLevel("speed bin", ["0", "1", "2", "3", "0 (Pro)", "1 (Pro)", "2 (Pro)", "3 (Pro)"])] };
  }
  if (!isMachine(board, ...KRAIT) || names.length === 0) return { levels: [numberedLevel("speed bin", 8)] };
  // A Krait's name, such as speed1-pvs3-v0, holds the number of its bit.
  const values = names.map((name) => ({ word: name, name, mask: 2 ** Number(/\d+/.exec(name)?.[0] ?? 0) }));
  return { levels: [{ values }] };
}
