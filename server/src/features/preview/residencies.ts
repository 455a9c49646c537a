/** Where the time went, for a simulation and a trace alike. */
import type { Residencies } from "../../text/residencies";
import { formatMicrojoules, formatMicrowatts } from "../../text/units";
import type { ResidencyTables } from "../simulation/residencyTables";
import type { Block, Figures, Table } from "./view";

export function energyText(microjoules: number | null): string {
  return microjoules === null ? "unknown" : formatMicrojoules(microjoules, 4);
}

export function energyFigures({ activeEnergyMicrojoules: energy, durationUs }: Residencies): Figures["figures"] {
  const hasMean = energy !== null && durationUs > 0;
  return [
    { label: "Active energy", value: energyText(energy) },
    ...(hasMean ? [{ label: "Mean active power", value: formatMicrowatts((energy * 1e6) / durationUs) }] : []),
  ];
}

export function residencyBlocks({ frequencies, idleStates }: ResidencyTables): Block[] {
  const section = (text: string, tables: readonly Table[]): Block[] =>
    tables.length > 0
      ? [
          { kind: "heading", text },
          { kind: "tables", tables },
        ]
      : [];
  return [...section("Time at each frequency", frequencies), ...section("Time in each idle state", idleStates)];
}
