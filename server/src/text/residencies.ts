/** Time at each frequency and in each idle state, from a simulation or a trace. */
import { formatMicrojoules } from "./units";

/** The JSON that `simulate` and `trace` share. Each adds fields of its own. */
export interface Residencies {
  readonly durationUs: number;
  readonly activeEnergyMicrojoules: number | null;
  readonly domains: readonly DomainResidency[];
  readonly cpus: readonly CpuResidency[];
}

export interface DomainResidency {
  readonly name: string;
  readonly frequencies: readonly { readonly frequencyKHz: number; readonly timeUs: number }[];
}

export interface CpuResidency {
  readonly id: number;
  readonly busyUs?: number | null;
  /** Indexed by state number. */
  readonly idleStates: readonly {
    readonly name: string | null;
    readonly usage: number;
    readonly timeUs: number;
    readonly above: number | null;
    readonly below: number | null;
  }[];
}

export function formatShare(timeUs: number, durationUs: number): string {
  return `${(durationUs === 0 ? 0 : (100 * timeUs) / durationUs).toFixed(1)}%`;
}

/** "+4.2%", or nothing where either side is unknown. */
export function formatPercentChange(before: number | null | undefined, after: number | null | undefined): string {
  if (!before || typeof after !== "number") return "";
  if (after === before) return "same";
  return `${after > before ? "+" : "−"}${((100 * Math.abs(after - before)) / before).toFixed(1)}%`;
}

/** "1.2 J (120 mW on average)", or "unknown". */
export function formatEnergy(microjoules: number | null, durationUs: number): string {
  if (microjoules === null) return "unknown";
  const milliwatts = Number(((microjoules * 1000) / (durationUs || 1)).toPrecision(3));
  return `${formatMicrojoules(microjoules, 4)} (${milliwatts} mW on average)`;
}
