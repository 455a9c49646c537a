/** TI's SoCs. The chip's revision and its speed grade select the OPPs, and then cpufreq-dt starts. */
import { readStrings } from "../../../devicetree/read";
import { type BinLevel, bitLevel, guessedScheme, maskLevel, numberedLevel } from "../../binSchemes";
import { tableNodeOf } from "../../oppTable";
import type { CpufreqDriver, Probe } from "../driver";
import { needsProperty, needsSupply } from "../needs";
import { cpufreqDt, genericPolicies } from "./cpufreqDt";

interface Family {
  readonly machines: readonly string[];
  readonly revisions: BinLevel;
  readonly grades: BinLevel;
  /** Where the OPP core drives a second supply, for the body bias. */
  readonly supplies?: readonly string[];
}

const ANY_REVISION = numberedLevel("revision", 16);
/** On K3 SoCs the driver always says 1. */
const K3_REVISION = numberedLevel("revision", 1);

/** A grade's mask has a bit for each speed that the chip reaches. */
function grades(masks: Record<string, number>): BinLevel {
  return maskLevel("speed grade", Object.entries(masks));
}

const FAMILIES: readonly Family[] = [
  {
    machines: ["ti,am33xx"],
    revisions: bitLevel("revision", ["1.0", "2.0", "2.1"]),
    grades: grades({
      "300 MHz": 0x10,
      "600 MHz": 0x50,
      "720 MHz": 0xd0,
      "800 MHz": 0x1d0,
      "1 GHz": 0x3d0,
      "300 MHz (ZCE)": 0x20,
      "600 MHz (ZCE)": 0x60,
    }),
  },
  {
    machines: ["ti,am43"],
    revisions: ANY_REVISION,
    grades: grades({ "300 MHz": 0x1, "600 MHz": 0x5, "720 MHz": 0xd, "800 MHz": 0x1d, "1 GHz": 0x3d }),
  },
  { machines: ["ti,am3517"], revisions: ANY_REVISION, grades: grades({ "600 MHz": 0x1 }) },
  {
    machines: ["ti,omap36xx", "ti,omap3630"],
    revisions: ANY_REVISION,
    grades: grades({ "800 MHz": 0x1, "1 GHz": 0x2 }),
    supplies: ["cpu0-supply", "vbb-supply"],
  },
  {
    machines: ["ti,omap34xx", "ti,omap3430"],
    revisions: ANY_REVISION,
    grades: grades({ "600 MHz": 0x1, "720 MHz": 0x2 }),
  },
  {
    machines: ["ti,dra7"],
    revisions: ANY_REVISION,
    grades: grades({ NOM: 0x1, OD: 0x3, HIGH: 0x7, PLUS: 0xf }),
    supplies: ["vdd-supply", "vbb-supply"],
  },
  { machines: ["ti,am625"], revisions: K3_REVISION, grades: grades({ K: 0x1, S: 0x3, T: 0x7 }) },
  {
    machines: ["ti,am62a7", "ti,am62d2"],
    revisions: K3_REVISION,
    grades: grades({ "M/N": 0x1, "O/P/Q/R": 0x3, "S/T/U/V": 0x7 }),
  },
  { machines: ["ti,am62l3"], revisions: K3_REVISION, grades: grades({ E: 0x1, O: 0x3 }) },
  { machines: ["ti,am62p5"], revisions: K3_REVISION, grades: grades({ O: 0x1, "S/T/U/V": 0x5 }) },
];

export const ti: CpufreqDriver = {
  ...cpufreqDt,
  id: "ti-cpufreq",
  symbol: "ARM_TI_CPUFREQ",
  machines: FAMILIES.flatMap(({ machines }) => machines),
  listsMachines: true,
  lacks(board) {
    const table = tableNodeOf(board.cpu0);
    if (!table) return [];
    return [
      ...needsProperty(table, "syscon", "Point it at the registers that hold the chip's speed grade."),
      ...(familyOf(board)?.supplies ?? []).flatMap((name) => needsSupply(board.cpu0, name)),
    ];
  },
  policies: (board) => genericPolicies(board, tableNodeOf(board.cpu0) && familyOf(board)?.supplies),
  speedBins(board) {
    const family = familyOf(board);
    if (!tableNodeOf(board.cpu0)) return undefined;
    return family ? { levels: [family.revisions, family.grades] } : guessedScheme(board.tables);
  },
};

/** The root's most specific compatible wins. */
function familyOf({ tree }: Probe): Family | undefined {
  return readStrings(tree.root, "compatible")
    .map((machine) => FAMILIES.find(({ machines }) => machines.includes(machine)))
    .find((family) => family !== undefined);
}
