/** Where the time went, for a simulation and a trace alike. */
import type { Domain, Platform } from "../../platform/platform";
import { groupedBy } from "../../text/collections";
import { type CpuResidency, formatShare, type Residencies } from "../../text/residencies";
import type { Span } from "../../text/source";
import { formatCpuList, formatKHz, formatMicroseconds } from "../../text/units";
import { domainTitle } from "../energy/wording";
import { styleOfCpu } from "../preview/board";
import type { Locate } from "../preview/report";
import type { Row, Table } from "../preview/view";

export interface ResidencyTables {
  /** One for each domain. Frequencies that were never used are left out. */
  readonly frequencies: readonly Table[];
  /** One for each CPU. CPUs with the same figures share one. */
  readonly idleStates: readonly Table[];
}

/** What gives the tables their titles, colours and links. A `Platform` is one. */
interface Described {
  readonly domains: readonly (Pick<Domain, "name" | "cpus"> & {
    readonly states: readonly { readonly frequencyKHz: number; readonly origin?: { readonly span?: Span } }[];
  })[];
  readonly cpus?: Platform["cpus"];
}

export function residencyTables(residencies: Residencies, platform?: Described, locate?: Locate): ResidencyTables {
  const { durationUs, domains, cpus } = residencies;
  const known = platform?.domains ?? [];
  const timeRow = (name: string, timeUs: number, ...counts: string[]): Row => ({
    cells: [name, formatMicroseconds(timeUs, 4), formatShare(timeUs, durationUs), ...counts],
    share: timeUs / (durationUs || 1),
  });
  const frequencies = domains.map(({ name, frequencies }, index): Table => {
    const domain = known.find((candidate) => candidate.name === name);
    const used = frequencies.filter(({ timeUs }) => timeUs > 0);
    const rows = used.map(({ frequencyKHz, timeUs }): Row => {
      const place = locate?.(domain?.states.find((state) => state.frequencyKHz === frequencyKHz)?.origin?.span);
      return { ...timeRow(formatKHz(frequencyKHz, 7), timeUs), place };
    });
    const [title, style] = domain ? [domainTitle(domain), known.indexOf(domain)] : [name, index];
    return { title, style, header: ["Frequency", "Time", "Share"], alignment: "rrr", rows };
  });
  const counters = cpus.some(({ idleStates }) => idleStates.length > 0) ? ["Usage", "Too deep", "Too shallow"] : [];
  const figuresOf = ({ id, busyUs, idleStates }: CpuResidency): string =>
    JSON.stringify([styleOfCpu(known, id), busyUs, idleStates]);
  const idleStates = groupedBy(cpus, figuresOf).map((alike): Table => {
    const [{ id, busyUs, idleStates }] = alike;
    const described = platform?.cpus?.find((cpu) => cpu.id === id)?.idleStates;
    const rows = idleStates.map(({ name, timeUs, usage, above, below }, state) => ({
      ...timeRow(name ?? `state${state}`, timeUs, ...[usage, above, below].map((count) => String(count ?? "?"))),
      place: locate?.(described?.[state]?.origin.span),
    }));
    return {
      title: cpusTitle(alike),
      style: styleOfCpu(known, id),
      header: ["State", "Time", "Share", ...counters],
      alignment: "lrrrrr",
      rows: [...(typeof busyUs === "number" ? [timeRow("(busy)", busyUs, ...counters.map(() => ""))] : []), ...rows],
    };
  });
  const filled = (tables: readonly Table[]): Table[] => tables.filter(({ rows }) => rows.length > 0);
  return { frequencies: filled(frequencies), idleStates: filled(idleStates) };
}

/** "cpu4", or "cpu4-7" for CPUs that share a row. */
export function cpusTitle(cpus: readonly { readonly id: number }[]): string {
  return `cpu${formatCpuList(cpus.map(({ id }) => id))}`;
}
