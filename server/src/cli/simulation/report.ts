/** A simulation's report in the terminal. */
import { roughTemperature } from "../../features/simulation/figures";
import type { Variations } from "../../features/simulation/plan";
import type { SimulationReport, SimulationSubject } from "../../features/simulation/report";
import { cpusTitle } from "../../features/simulation/residencyTables";
import { groupedBy } from "../../text/collections";
import { alignColumns } from "../../text/columns";
import { runToEnd } from "../../text/job";
import { formatKHz, formatMicroseconds } from "../../text/units";
import type { Invocation } from "../command";
import { joinBlocks, residencyLines, tableLines } from "../residencyTables";

const BARS = " ▁▂▃▄▅▆▇█";

/** Runs the workload under everything asked for. `moreJson` is printed with the report's own. */
export function printSimulation(
  invocation: Invocation,
  subject: SimulationSubject,
  variations: Variations,
  moreJson: object = {},
): void {
  const { terminal, service } = invocation;
  const report = runToEnd(service.simulations.run(subject, variations));
  for (const line of report.unsupported) terminal.err(`warning: ${line}\n`);
  for (const line of report.notes) terminal.err(`note: ${line}\n`);
  if (invocation.json) invocation.printJson({ ...report.json, ...moreJson });
  else
    terminal.out(
      joinBlocks([report.assumptions, ...(report.runCount > 1 ? [tableLines(report.comparison)] : blocksOf(report))]),
    );
}

function blocksOf(report: SimulationReport): string[][] {
  const { durationUs, governors } = report.result;
  const title = `${formatMicroseconds(durationUs, 7)} under ${Object.values(governors).filter(Boolean).join(", ")}`;
  return [
    alignColumns([["Simulated", title], ...report.figures.map(({ label, value }) => [label, value])]),
    ...residencyLines(report),
    tableLines(report.tasks),
    timelineLines(report.result),
  ];
}

function timelineLines({ timeline, durationUs, domains, devices }: SimulationReport["result"]): string[] {
  const bars = (values: readonly number[], low: number, high: number): string =>
    values.map((value) => BARS[Math.ceil(((value - low) / (high - low || 1)) * (BARS.length - 1))] ?? "").join("");
  const { millicelsius = [] } = timeline;
  const [coolest, hottest] = [Math.min(...millicelsius), Math.max(...millicelsius)];
  const loads = timeline.cpus.map(({ id, busyPercent }) => ({ id, line: bars(busyPercent, 0, 100) }));
  return alignColumns([
    ["Timeline", `0 to ${formatMicroseconds(durationUs, 7)}`, "A full bar is"],
    ...timeline.domains.map(({ name, frequencyKHz }) => {
      const topKHz =
        [...domains, ...devices].find((domain) => domain.name === name)?.frequencies.at(-1)?.frequencyKHz ?? 0;
      return [`${name} clock`, bars(frequencyKHz, 0, topKHz), formatKHz(topKHz)];
    }),
    ...groupedBy(loads, ({ line }) => line).map((alike) => [`${cpusTitle(alike)} busy`, alike[0].line, "100%"]),
    ...(millicelsius.length > 0
      ? [["temperature", bars(millicelsius, coolest, hottest), roughTemperature(hottest)]]
      : []),
  ]);
}
