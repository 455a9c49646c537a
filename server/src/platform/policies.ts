/** Which CPUs form each cpufreq policy, and with which OPPs. */
import { displayName, isAvailable, isCompatible, readU32 } from "../devicetree/read";
import type { DtNode, DtProperty } from "../devicetree/tree";
import { formatCpuList } from "../text/units";
import { type Cause, type Fault, placeIn } from "./fault";
import { type FrequencyProvider, frequencyProviderOf } from "./frequencyProviders";
import { loadOppTable, type OppTable, type ReadingContext, tableNodeOf } from "./oppTable";
import type { DomainFacts, HiddenFigures } from "./platform";

export interface Domains {
  readonly domains: readonly DomainFacts[];
  readonly tables: readonly OppTable[];
  readonly faults: readonly Fault[];
}

interface Group {
  readonly ids: readonly number[];
  readonly leader: DtNode;
}

const RUN_TIME_OPPS: HiddenFigures = {
  where: "The table only says which CPUs share a clock; firmware or platform code adds the OPPs.",
  power: "unknown",
};
const PROVIDER_PROPERTIES = ["qcom,freq-domain", "performance-domains"];

export function readPolicies(cpus: readonly DtNode[], context: ReadingContext): Domains {
  const providers = cpus.map((cpu) => frequencyProviderOf(cpu, context.kernel.scmiPerformanceByPowerDomain));
  const isProvided =
    providers.some(Boolean) || cpus.some((cpu) => PROVIDER_PROPERTIES.some((name) => cpu.property(name)));
  return isProvided ? providedPolicies(cpus, providers, context) : clockPolicies(cpus, context);
}

/** Each domain starts or fails on its own. */
function providedPolicies(
  cpus: readonly DtNode[],
  providers: readonly (FrequencyProvider | undefined)[],
  context: ReadingContext,
): Domains {
  const groups = groupBy(cpus, (cpu, id) => {
    const provider = providers[id];
    if (!provider || !isAvailable(provider.node)) return undefined;
    // Firmware may give each CPU its own control; an empty shared table then says which ones move together.
    const table = tableNodeOf(cpu);
    return table && isSharingOnly(table) ? table.path : `${provider.node.path} ${provider.index}`;
  });
  return joinDomains(
    groups.flatMap((group) => {
      const provider = providers[group.ids[0] ?? 0];
      if (!provider) return [];
      const { driver, node, index, hidden } = provider;
      const isListed = provider.readsTable && !isSharingOnly(tableNodeOf(group.leader));
      const table = isListed ? loadOppTable(group.leader, { ...context, isCpu: true }) : undefined;
      const consequence = `the kernel refuses the table, and CPUs ${formatCpuList(group.ids)} get no cpufreq policy`;
      const faults = (table?.refusals ?? []).map((cause) => lostCpufreq(cause, consequence));
      // A hardware table's voltages replace any in the tree.
      const opps = (table?.opps ?? []).map((opp) =>
        driver === "qcom-cpufreq-hw" ? { ...opp, microvolts: undefined } : opp,
      );
      const transitionLatencyNs = hidden ? undefined : table?.transitionLatencyNs;
      const domain = {
        ...policyOf(group, driver),
        provider: { node, index },
        table,
        opps,
        hidden,
        transitionLatencyNs,
      };
      const starts = faults.length === 0 && (hidden !== undefined || opps.length > 0);
      return [{ domains: starts ? [domain] : [], tables: table ? [table] : [], faults }];
    }),
  );
}

/** cpufreq-dt is all or nothing: one CPU without usable OPPs leaves the whole system without cpufreq. */
function clockPolicies(cpus: readonly DtNode[], context: ReadingContext): Domains {
  const hasTable = (cpu: DtNode): boolean =>
    ["operating-points-v2", "operating-points"].some((name) => cpu.property(name));
  const example = cpus.find(hasTable);
  const isUnresolved = cpus.some((cpu) => cpu.property("operating-points-v2")?.cells[0]?.unresolved);
  if (!example || isUnresolved) return joinDomains([]);

  const consequence = "cpufreq-dt fails to probe, and no CPU gets frequency scaling";
  const withoutTable = (node: DtNode, result: string): Fault => {
    const cause = `${displayName(node)} has no operating-points-v2 though ${displayName(example)} has OPPs`;
    return lostCpufreq({ kind: "cpu-without-table", node, span: placeIn(node), other: example, cause }, result);
  };
  const { groups, strays } = clockGroups(cpus);
  const parts = groups.map((group): Domains => {
    const policy = policyOf(group, "cpufreq-dt");
    if (isSharingOnly(tableNodeOf(group.leader))) {
      return { domains: [{ ...policy, opps: [], hidden: RUN_TIME_OPPS }], tables: [], faults: [] };
    }
    const supply = cpuSupply(group.leader, group.ids[0] === 0);
    const table = loadOppTable(group.leader, { ...context, supply, isCpu: true });
    if (!table) return { domains: [], tables: [], faults: [withoutTable(group.leader, consequence)] };
    const transitionLatencyNs = table.transitionLatencyNs || context.kernel.defaultTransitionLatencyNs;
    const faults = table.refusals.map((cause) => lostCpufreq(cause, `the kernel refuses the table, ${consequence}`));
    return { domains: [{ ...policy, table, opps: table.opps, transitionLatencyNs }], tables: [table], faults };
  });
  const { domains, tables, faults } = joinDomains(parts);
  const merged = `cpufreq-dt puts all CPUs into one policy with the OPPs of ${displayName(example)}`;
  return faults.length > 0
    ? { domains: [], tables, faults }
    : { domains, tables, faults: strays.map((node) => withoutTable(node, merged)) };
}

/**
 * `opp-shared` groups CPUs only while every CPU has a version 2 table. Otherwise the driver falls back to one policy
 * for the whole system, unless it has already set up a regulator for a version 2 table; `strays` cause that fallback.
 */
function clockGroups(cpus: readonly DtNode[]): { groups: Group[]; strays: DtNode[] } {
  const strays = cpus.filter((cpu) => !tableNodeOf(cpu));
  const [first] = cpus;
  if (!first || strays.length === 0) {
    const groups = groupBy(cpus, (cpu) => (tableNodeOf(cpu)?.property("opp-shared") ? tableNodeOf(cpu) : cpu)?.path);
    return { groups, strays };
  }
  const table = tableNodeOf(first);
  if (table && (!table.property("opp-shared") || cpuSupply(first, true))) {
    return { groups: groupBy(cpus, (cpu) => cpu.path), strays: [] };
  }
  return { groups: [{ ids: cpus.map((_, id) => id), leader: first }], strays: table ? strays : [] };
}

/** The supply that reaches the OPP core. SoC drivers that name theirs otherwise (`proc-supply`) set it themselves. */
function cpuSupply(cpu: DtNode, isBootCpu: boolean): DtProperty | undefined {
  const hasTwoSupplies = isCompatible(tableNodeOf(cpu), "operating-points-v2-ti-cpu") && cpu.property("vbb-supply");
  return (
    (isBootCpu ? cpu.property("cpu0-supply") : undefined) ??
    cpu.property("cpu-supply") ??
    (hasTwoSupplies ? cpu.property("vdd-supply") : undefined)
  );
}

function isSharingOnly(table: DtNode | undefined): boolean {
  return table?.children.length === 0 && table.property("opp-shared") !== undefined;
}

function groupBy(cpus: readonly DtNode[], keyOf: (cpu: DtNode, id: number) => string | undefined): Group[] {
  const groups = new Map<string, { ids: number[]; leader: DtNode }>();
  for (const [id, cpu] of cpus.entries()) {
    const key = keyOf(cpu, id);
    if (key === undefined) continue;
    const group = groups.get(key) ?? { ids: [], leader: cpu };
    group.ids.push(id);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Only the first CPU's coefficient is read. */
function policyOf({ ids, leader }: Group, driver: string): Omit<DomainFacts, "opps"> {
  const coefficient = readU32(leader, "dynamic-power-coefficient");
  return { name: `cpu${ids[0] ?? 0}`, cpus: ids, node: leader, driver, coefficient };
}

function lostCpufreq(cause: Cause, consequence: string): Fault {
  return { ...cause, casualty: "cpufreq", consequence };
}

export function joinDomains(parts: readonly Domains[]): Domains {
  return {
    domains: parts.flatMap((part) => part.domains),
    tables: parts.flatMap((part) => part.tables),
    faults: parts.flatMap((part) => part.faults),
  };
}
