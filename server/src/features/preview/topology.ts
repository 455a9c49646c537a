import { basename } from "node:path";
import { displayName } from "../../devicetree/read";
import { cpusNamed } from "../../platform/easVerdict";
import {
  type CoolingDevice,
  type Cpu,
  cpuDomains,
  type Domain,
  domainOfNode,
  type IdleState,
  type Platform,
} from "../../platform/platform";
import type { SystemWithPlatform } from "../../platform/system/system";
import { verdictsOf } from "../../platform/system/verdicts";
import { counted, formatMicroseconds, formatMillicelsius } from "../../text/units";
import { domainTitle, isAssumed, residencyCell } from "../energy/wording";
import { boardView, nameSpanOf, styleOfCpu } from "./board";
import type { CsvCell, Locate, ExportableView } from "./report";
import type { Block, Notice, Row, Stretch, Table, Topology } from "./view";

/** Something that a set of CPUs shares. */
interface Shared extends Omit<Stretch, "firstColumn" | "columns"> {
  readonly cpus: readonly number[];
}

const EQUAL_CLOCKS =
  "The top frequencies are not in the tree, so the capacities are shown as they would be at equal clocks.";
const TONES = { works: "good", partly: "bad", fails: "bad", unknown: "unknown" } as const;

export function topologyReport(system: SystemWithPlatform, locate: Locate): ExportableView {
  const { platform } = system;
  const tables = [domainTable(platform, locate), idleTable(platform, locate), coolingTable(platform, locate)];
  const view = boardView(platform, locate, [
    diagram(platform, locate),
    { kind: "notices", notices: platform.cpus.some(isAtEqualClocks) ? [{ tone: "unknown", text: EQUAL_CLOCKS }] : [] },
    ...verdictBlocks(system, locate),
    ...tables.map((table) => ({ kind: "tables" as const, tables: [table] })),
  ]);
  return { view, records: () => recordsOf(platform) };
}

export function verdictBlocks(system: SystemWithPlatform, locate: Locate): Block[] {
  const { config, notes, platform } = system;
  const verdicts = verdictsOf(system).map(({ title, status, text, span }): Notice => {
    return { tone: TONES[status], text: `${title}: ${status === "fails" ? "no, " : ""}${text}.`, place: locate(span) };
  });
  const basis = config ? ` with ${basename(config.own.file.path)}` : platform.tree ? ", given a suitable config" : "";
  return [
    { kind: "heading", text: `What will run${basis}` },
    { kind: "notices", notices: [...verdicts, ...notes.map((text): Notice => ({ tone: "info", text }))] },
  ];
}

function isAtEqualClocks({ likelyCapacity, capacityAtEqualClocks }: Cpu): boolean {
  return likelyCapacity === undefined && capacityAtEqualClocks !== undefined;
}

function diagram(platform: Platform, locate: Locate): Topology {
  const { cpus, domains, idleDomains, thermalZones } = platform;
  const clocks = cpuDomains(platform).map((domain) => ({
    cpus: domain.cpus,
    label: rangeText(domain),
    detail: `${counted(domain.states.length, "OPP")}, ${domain.driver}`,
    style: domains.indexOf(domain),
    place: locate(nameSpanOf(domain.table?.node ?? domain.node)),
  }));
  const idling = [...idleGroups(platform), ...idleDomains].flatMap(({ cpus: ids, states }) =>
    states.map(({ name, residencyUs, isResidencyUnknown, origin }) => {
      return {
        cpus: ids,
        label: name,
        detail: `residency ${isResidencyUnknown ? "unknown" : formatMicroseconds(residencyUs)}`,
        place: locate(origin.span),
      };
    }),
  );
  const cooling = thermalZones
    .filter(({ faults }) => faults.length === 0)
    .map(({ name, node, maps }) => {
      const cooled = maps.map((map) => ({
        ...map,
        ids: map.devices.flatMap((it) => domainOfNode(platform, it.node)?.cpus ?? []),
      }));
      const trips = cooled.flatMap(({ trip, ids }) => (ids.length > 0 ? (trip?.millicelsius ?? []) : []));
      const detail = trips.length > 0 ? `from ${formatMillicelsius(Math.min(...trips))}` : "";
      return { cpus: cooled.flatMap(({ ids }) => ids), label: name, detail, place: locate(nameSpanOf(node)) };
    });
  const band = (title: string, shared: readonly Shared[]): Topology["bands"][number] => ({
    title,
    rows: stack(platform, shared),
  });
  return {
    kind: "topology",
    cpus: cpus.map(({ id, node, capacity, likelyCapacity, capacityAtEqualClocks, isCapacityAssumed }) => {
      const shown = capacity ?? likelyCapacity ?? capacityAtEqualClocks;
      return {
        name: `cpu${id}`,
        capacityText: shown === undefined ? "?" : `${capacity === undefined || isCapacityAssumed ? "≈" : ""}${shown}`,
        share: shown && shown / 1024,
        style: styleOfCpu(domains, id),
        place: locate(nameSpanOf(node)),
      };
    }),
    bands: [band("Frequency domains", clocks), band("Idle states", idling), band("Cooling", cooling)].filter(
      ({ rows }) => rows.length > 0,
    ),
  };
}

/** Lays each thing over its CPUs' columns, in the first row under everything that is there already. */
function stack({ cpus }: Platform, shared: readonly Shared[]): Stretch[][] {
  const columnById = new Map(cpus.map(({ id }, column) => [id, column]));
  const depths = cpus.map(() => 0);
  const rows: Stretch[][] = [];
  for (const { cpus: ids, ...shown } of shared.filter((thing) => thing.cpus.length > 0)) {
    const columns = [...new Set(ids.flatMap((id) => columnById.get(id) ?? []))].sort((a, b) => a - b);
    const depth = Math.max(0, ...columns.map((column) => depths[column] ?? 0));
    const row = (rows[depth] ??= []);
    for (const [index, column] of columns.entries()) {
      depths[column] = depth + 1;
      const run = columns[index - 1] === column - 1 ? row.pop() : undefined;
      row.push({ ...shown, firstColumn: run?.firstColumn ?? column, columns: (run?.columns ?? 0) + 1 });
    }
  }
  return rows;
}

function rangeText({ states }: Domain): string {
  const ends = [states[0], states.at(-1)].flatMap((state) => (state ? Math.round(state.frequencyKHz / 1000) : []));
  return ends.length > 0
    ? `${[...new Set(ends)].join("–")} MHz${states.some(isAssumed) ? ", assumed" : ""}`
    : "frequencies unknown";
}

/** CPUs that have the same idle states. */
function idleGroups({ cpus }: Platform): { cpus: number[]; states: readonly IdleState[] }[] {
  const groups = new Map<string, { cpus: number[]; states: readonly IdleState[] }>();
  for (const { id, idleStates } of cpus) {
    const key = idleStates.map(({ name, latencyUs, residencyUs }) => `${name} ${latencyUs} ${residencyUs}`).join();
    const group = groups.get(key) ?? { cpus: [], states: idleStates };
    group.cpus.push(id);
    groups.set(key, group);
  }
  return [...groups.values()];
}

function domainTable({ domains }: Platform, locate: Locate): Table {
  return {
    title: "Frequency domains",
    caption: domains.length === 0 ? "none" : undefined,
    header: ["Domain", "Driver", "Range", "OPPs", "Energy Model"],
    alignment: "lllrl",
    rows: domains.map((domain) => {
      const energyModel = domain.energyModel === undefined ? "unknown" : domain.energyModel ? "yes" : "no";
      return {
        cells: [domainTitle(domain), domain.driver, rangeText(domain), `${domain.states.length}`, energyModel],
        place: locate(nameSpanOf(domain.node)),
      };
    }),
  };
}

function idleTable(platform: Platform, locate: Locate): Table {
  const rowsOf = (owner: string, states: readonly IdleState[]): Row[] =>
    states.map((state, index) => ({
      cells: [index === 0 ? owner : "", state.name, `${state.latencyUs}`, residencyCell(state)],
      place: locate(state.origin.span),
    }));
  const rows = [
    ...idleGroups(platform).flatMap(({ cpus, states }) => rowsOf(cpusNamed(cpus), states)),
    ...platform.idleDomains.flatMap(({ cpus, states }) => rowsOf(`${cpusNamed(cpus)} together`, states)),
  ];
  return {
    title: "Idle states",
    caption: rows.length === 0 ? "none: cpuidle has no driver for this board" : platform.idleDriver,
    header: ["Of", "State", "Latency µs", "Residency µs"],
    alignment: "llrr",
    rows,
  };
}

function coolingTable(platform: Platform, locate: Locate): Table {
  const deviceText = ({ node, minState, maxState }: CoolingDevice): string => {
    const domain = domainOfNode(platform, node);
    const limits = (minState ?? maxState) === undefined ? "" : ` (states ${minState ?? 0}–${maxState ?? "last"})`;
    return `${domain ? domainTitle(domain) : displayName(node)}${limits}`;
  };
  const rows = platform.thermalZones.flatMap(({ name, maps, faults }) =>
    maps.map(({ node, trip, devices }, index) => ({
      cells: [
        index > 0 ? "" : faults.length > 0 ? `${name} (never created)` : name,
        trip?.millicelsius === undefined ? "?" : formatMillicelsius(trip.millicelsius),
        trip?.type ?? "",
        [...new Set(devices.map(deviceText))].join(", "),
      ],
      place: locate(nameSpanOf(node)),
    })),
  );
  const caption = rows.length === 0 ? "none: no thermal zone has a cooling map" : undefined;
  return { title: "Cooling", caption, header: ["Zone", "Trip", "Type", "Devices"], alignment: "lrll", rows };
}

function recordsOf({ cpus, domains }: Platform): CsvCell[][] {
  return [
    ["cpu", "capacity", "domain", "idle_state", "latency_us", "residency_us"],
    ...cpus.flatMap(({ id, capacity, idleStates }) => {
      const cpu = [id, capacity, domains.find((domain) => domain.cpus.includes(id))?.name];
      const states = idleStates.map(({ name, latencyUs, residencyUs, isResidencyUnknown }) => [
        ...cpu,
        name,
        latencyUs,
        isResidencyUnknown ? null : residencyUs,
      ]);
      return states.length > 0 ? states : [[...cpu, null, null, null]];
    }),
  ];
}
