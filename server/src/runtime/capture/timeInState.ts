/** cpufreq's `stats/time_in_state`: a line for each frequency, with the time spent there in units of 10 ms. */
import type { Span } from "../../text/source";
import { checkLimit, MAX_STATES_IN_DOMAIN } from "./limits";
import type { CaptureLine } from "./lines";

const TICK_US = 10_000;

export interface TimeInState {
  readonly span: Span;
  readonly timeUsByKHz: Map<number, number>;
}

/** By the policy's folder. Where the file was pasted twice, the later figures count. */
export function readTimeInState(lines: readonly CaptureLine[]): Map<string, TimeInState> {
  const byFolder = new Map<string, TimeInState>();
  for (const { path, value, span } of lines) {
    const [, kHz, ticks] = (path.endsWith("time_in_state") && /^(\d{1,10})\s+(\d{1,20})$/.exec(value)) || [];
    if (kHz === undefined) continue;
    const folder = path.replace(/\/?(?:stats\/)?time_in_state$/, "");
    const table = byFolder.get(folder) ?? { span, timeUsByKHz: new Map<number, number>() };
    byFolder.set(folder, table);
    table.timeUsByKHz.set(Number(kHz), Number(ticks) * TICK_US);
    checkLimit(table.timeUsByKHz.size, MAX_STATES_IN_DOMAIN, "states in one domain");
  }
  return byFolder;
}

/** The same frequencies as the file that lists them, for a capture that lacks that file. */
export function impliedTables(tables: ReadonlyMap<string, TimeInState>): CaptureLine[] {
  return Array.from(tables, ([folder, { span, timeUsByKHz }]) => ({
    path: `${folder && `${folder}/`}scaling_available_frequencies`,
    value: [...timeUsByKHz.keys()].join(" "),
    span,
  }));
}
