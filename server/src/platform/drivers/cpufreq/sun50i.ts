/** Allwinner's H6, H616 and A100. One number from the fuses selects both `opp-microvolt-speedN` and bit N. */
import { readString, readStrings } from "../../../devicetree/read";
import { hasSupportedHw, numberedLevel } from "../../binSchemes";
import { tableNodeOf } from "../../oppTable";
import type { CpufreqDriver } from "../driver";
import { hasOppTable, needsFuseCell, needsTableOfKind } from "../needs";
import { cpufreqDt } from "./cpufreqDt";

const BIN_COUNTS = new Map([
  ["allwinner,sun50i-h6-operating-points", 3],
  ["allwinner,sun50i-a100-operating-points", 3],
  ["allwinner,sun50i-h616-operating-points", 6],
]);

export const sun50i: CpufreqDriver = {
  ...cpufreqDt,
  id: "sun50i-cpufreq-nvmem",
  symbol: "ARM_ALLWINNER_SUN50I_CPUFREQ_NVMEM",
  machines: ["h6", "h616", "h618", "h700", "a100"].map((model) => `allwinner,sun50i-${model}`),
  listsMachines: true,
  readsFuses: true,
  binds: ({ cpus }) => cpus.some(hasOppTable),
  lacks({ cpu0 }) {
    const table = tableNodeOf(cpu0);
    // A newer kernel knows more SoCs, each with a compatible of this form.
    const isAccepted = readStrings(table, "compatible").some((text) => /^allwinner,.*-operating-points$/.test(text));
    return table && isAccepted ? needsFuseCell(table) : needsTableOfKind(cpu0, table, [...BIN_COUNTS.keys()]);
  },
  speedBins({ tables, kernel }) {
    const count = BIN_COUNTS.get(readString(tables[0], "compatible") ?? "") ?? 8;
    const setsMask = kernel.allwinnerSetsSupportedHw && hasSupportedHw(tables);
    const { title, values } = numberedLevel("speed bin", count);
    const named = values.map(({ word, mask }) => ({ word, name: `speed${word}`, mask: setsMask ? mask : undefined }));
    return { levels: [{ title, values: named }] };
  },
};
