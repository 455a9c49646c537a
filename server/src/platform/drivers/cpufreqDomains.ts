/** Runs a driver's model: loads its policies' tables, and decides which of them start. */
import { readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { cpusNamed } from "../easVerdict";
import type { Cause, Fault } from "../fault";
import type { Opp, ReadingContext } from "../opp";
import { loadOppTable, type OppTable } from "../oppTable";
import type { DomainFacts } from "../platform";
import type { CpufreqDriver, Policy, Probe } from "./driver";

export interface Domains {
  readonly domains: readonly DomainFacts[];
  readonly tables: readonly OppTable[];
  readonly faults: readonly Fault[];
}

export interface CpufreqContext {
  readingFor(leader: DtNode): ReadingContext;
  /** A vendor's version of the driver may ask for other things, and for more supplies. */
  readonly isForVendorKernel: boolean;
}

export function joinDomains(parts: readonly Domains[]): Domains {
  return {
    domains: parts.flatMap((part) => part.domains),
    tables: parts.flatMap((part) => part.tables),
    faults: parts.flatMap((part) => part.faults),
  };
}

export function cpufreqDomains(driver: CpufreqDriver, board: Probe, context: CpufreqContext): Domains {
  const { isForVendorKernel } = context;
  const holds = ({ kind }: Cause): boolean => !isForVendorKernel || kind !== "driver-lacks";
  const noCpufreq = (name: string): string => `${name} does not start, and no CPU gets frequency scaling`;
  const ofProbe = (driver.lacks?.(board) ?? []).filter(holds).slice(0, 1);

  const loaded = driver.policies(board).map((policy) => {
    const { leader, ids, table: use } = policy;
    const supplyCount = isForVendorKernel ? undefined : use?.supplyCount;
    const table = use && loadOppTable(leader, { ...context.readingFor(leader), ...use, supplyCount, isCpu: true });
    const noPolicy = `${driver.name} creates no policy for ${cpusNamed(ids)}`;
    const result = driver.startsEachPolicyAlone ? noPolicy : noCpufreq(driver.name);
    const shared = [
      ...(policy.lacks ?? []).filter(holds).map((cause) => lost(cause, result)),
      ...(table?.refusals ?? []).map((cause) => lost(cause, `the kernel refuses the table, so ${result}`)),
    ];
    return { policy, table, shared, own: (policy.lacksAlone ?? []).map((cause) => lost(cause, noPolicy)) };
  });
  const stoppingAll = [
    ...ofProbe.map((cause) => lost(cause, noCpufreq(driver.id))),
    ...(driver.startsEachPolicyAlone ? [] : loaded.flatMap(({ shared }) => shared)),
  ];
  return {
    domains: loaded.flatMap(({ policy, table, shared, own }) => {
      const domain = domainOf(driver, policy, table, [...stoppingAll, ...shared, ...own][0]);
      return domain.opps.length > 0 || domain.hidden ? domain : [];
    }),
    tables: loaded.flatMap(({ table }) => table ?? []),
    faults: [
      ...stoppingAll,
      ...loaded.flatMap(({ policy, shared, own }) => [
        ...shared,
        ...own,
        ...(stoppingAll.length > 0 ? [] : (policy.flaws ?? [])),
      ]),
    ],
  };
}

function domainOf(
  driver: CpufreqDriver,
  policy: Policy,
  table: OppTable | undefined,
  stop: Fault | undefined,
): DomainFacts {
  const { ids, leader, table: use } = policy;
  const opps = table?.soundOpps ?? listedOpps(policy);
  return {
    name: `cpu${ids[0] ?? 0}`,
    cpus: ids,
    node: leader,
    driver: driver.name,
    setUpBy: driver.name === "cpufreq-dt" && driver.id !== driver.name ? driver.id : undefined,
    whyNotStarted: stop?.cause,
    provider: policy.provider,
    table,
    opps: use?.ignoresVoltages ? opps.map((opp) => ({ ...opp, microvolts: undefined })) : opps,
    // Only the first CPU's coefficient is read.
    coefficient: readU32(leader, "dynamic-power-coefficient"),
    supply: policy.supply,
    transitionLatencyNs: (table && use?.latencyNs?.(table)) ?? policy.transitionLatencyNs,
    sharesTunables: policy.sharesTunables,
    isBoostOn: policy.isBoostOn,
    hasNoEnergyModelSupport: policy.hasNoEnergyModelSupport,
    hasNoCoolingDevice: policy.hasNoCoolingDevice,
    energyModelCpus: policy.energyModelCpus,
    hidden: policy.hidden,
  };
}

function listedOpps({ frequencies }: Policy): Opp[] {
  return (frequencies?.cells ?? [])
    .map(({ value, span }): Opp => ({ frequencyKHz: value, turbo: false, origin: { kind: "tree", span } }))
    .sort((a, b) => a.frequencyKHz - b.frequencyKHz);
}

function lost(cause: Cause, consequence: string): Fault {
  return { ...cause, casualty: "cpufreq", consequence };
}
