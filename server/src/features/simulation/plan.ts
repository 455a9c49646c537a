/** The runs that lists of governors and values come to, and the tunables that they have. */
import type { SimulatedBoard } from "../../engine/simulation/board";
import type { OfferedTunable } from "../../engine/tunables";
import { governorsOf, tunablesOf } from "../../platform/simulation/simulate";
import { distinctBy, groupsByKey } from "../../text/collections";
import { Refusal } from "../../text/problem";
import type { Table } from "../preview/view";
import type { PlannedRun } from "./report";
import type { RunRequest } from "./runs";

const MAX_RUNS = 64;

export interface Variations {
  readonly common: RunRequest;
  /** Names with commas between them, or "all". */
  readonly cpufreq?: string;
  readonly cpuidle?: string;
  readonly thermal?: string;
  readonly settings: readonly (readonly [name: string, values: readonly number[]])[];
}

export interface TunablesReport {
  readonly tunables: readonly OfferedTunable[];
  /** One row for a tunable, or one for each scope where the scopes' values differ. */
  readonly table: Table;
}

export function tunablesReport(board: SimulatedBoard, plan: readonly PlannedRun[]): TunablesReport {
  const offered = plan.flatMap(({ request }) => tunablesOf(board, request));
  const tunables = distinctBy(offered, (tunable) => JSON.stringify(tunable));
  const rows = [...groupsByKey(tunables, ({ name }) => name)].flatMap(([name, namesakes]) => {
    const isUniform = distinctBy(namesakes, ({ value, description }) => `${value} ${description}`).length === 1;
    return namesakes.slice(0, isUniform ? 1 : undefined).map(({ scope = "", value, description }) => {
      return { cells: [isUniform ? name : `${scope}.${name}`, `${value}`, description] };
    });
  });
  return { tunables, table: { title: "Tunables", header: ["Tunable", "Value", "Meaning"], alignment: "lrl", rows } };
}

/** Every combination of the governors and values asked for. A tunable goes only to the runs that have it. */
export function planRuns(board: SimulatedBoard, variations: Variations): PlannedRun[] {
  const { common, settings } = variations;
  let runs: PlannedRun[] = [{ label: "", request: common }];
  for (const subsystem of ["cpufreq", "cpuidle", "thermal"] as const) {
    const asked = variations[subsystem];
    const names = asked === "all" ? governorsOf(board)[subsystem].map(({ name }) => name) : asked?.split(",");
    if (names)
      runs = limited(
        runs.flatMap((run) =>
          vary(
            run,
            names.map((name) => [name, { [subsystem]: name }]),
          ),
        ),
      );
  }
  // Switches such as load_pct bring further tunables with them, so all are given when asking what a run knows.
  const firstValues = Object.fromEntries(settings.map(([name, [value = 0]]) => [name, value]));
  for (const [name, values] of settings) {
    const knows = ({ request }: PlannedRun): boolean =>
      tunablesOf(board, { ...request, tunables: firstValues }).some(
        (tunable) => tunable.name === name || `${tunable.scope ?? ""}.${tunable.name}` === name,
      );
    const takers = new Set(runs.some(knows) ? runs.filter(knows) : runs);
    const valued = (run: PlannedRun): PlannedRun[] =>
      vary(
        run,
        values.map((value) => [`${name}=${value}`, { tunables: { ...run.request.tunables, [name]: value } }]),
      );
    runs = limited(runs.flatMap((run) => (takers.has(run) ? valued(run) : [run])));
  }
  return runs;
}

function vary({ label, request }: PlannedRun, variants: readonly [string, Partial<RunRequest>][]): PlannedRun[] {
  return variants.map(([name, change]) => ({
    label: variants.length > 1 ? `${label} ${name}`.trim() : label,
    request: { ...request, ...change },
  }));
}

function limited(runs: PlannedRun[]): PlannedRun[] {
  if (runs.length > MAX_RUNS)
    throw new Refusal(`That makes ${runs.length} runs to compare, and the limit is ${MAX_RUNS}.`);
  return runs;
}
