/** The idle states that each CPU ends up with, listed flat or through its power domain. */
import { baseName, displayName, isAvailable, isCompatible, readPhandle, readString, readU32 } from "../devicetree/read";
import type { Cell, DtNode } from "../devicetree/tree";
import { append } from "../text/collections";
import { type Cause, type Fault, placeIn } from "./fault";
import type { IdleDomain, IdleState } from "./platform";

export interface IdleSetup {
  readonly driver?: string;
  /** By CPU number. */
  readonly states: readonly (readonly IdleState[])[];
  readonly domains: readonly IdleDomain[];
  readonly faults: readonly Fault[];
}

interface IdleDriver {
  readonly name: string;
  readonly compatible: string;
  /** What the driver passes to firmware, and so needs on every state. */
  readonly parameter?: string;
}

const PSCI: IdleDriver = { name: "psci_idle", compatible: "arm,idle-state", parameter: "arm,psci-suspend-param" };
const SBI: IdleDriver = { name: "sbi_cpuidle", compatible: "riscv,idle-state", parameter: "riscv,sbi-suspend-param" };
const QUALCOMM_SPM: IdleDriver = { name: "qcom_spm", compatible: "qcom,idle-state-spc" };

const WFI: IdleState = { name: "WFI", latencyUs: 1, residencyUs: 1, origin: { kind: "kernel" } };
const MAX_STATES = 10;
const MAX_NAME_LENGTH = 15;

/** The references to a CPU's states. At each position, its first power domain's list wins over its own. */
export function idleStateCells(cpu: DtNode): Cell[] {
  const ofDomain = readPhandle(cpu, "power-domains")?.property("domain-idle-states")?.cells ?? [];
  return [...ofDomain, ...(cpu.property("cpu-idle-states")?.cells.slice(ofDomain.length) ?? [])];
}

/** The driver registers for every CPU or for none. */
export function readIdleSetup(cpus: readonly DtNode[], arch: string): IdleSetup {
  const none = { states: cpus.map(() => []), domains: [], faults: [] };
  const lists = cpus.map(idleStateCells);
  const nodeLists = lists.map((cells) => cells.flatMap((cell) => cell.target ?? []));
  const example = cpus.find((_, id) => nodeLists[id]?.some(isAvailable));
  const driver = example && driverFor(example, nodeLists.flat(), arch);
  if (!example || !driver || lists.flat().some((cell) => cell.unresolved)) return none;

  const causes = cpus.flatMap((cpu, id) => cpuCauses(cpu, nodeLists[id] ?? [], driver, example));
  causes.push(...[...new Set(nodeLists.flat())].flatMap((node) => stateCauses(node, driver)));
  if (causes.length > 0) {
    const consequence = `${driver.name} does not register, and no CPU gets any idle state beyond WFI`;
    return { ...none, faults: causes.map((cause) => ({ ...cause, casualty: "cpuidle", consequence })) };
  }
  const states = nodeLists.map((nodes) =>
    [WFI, ...nodes.filter(isAvailable).map((node) => toState(node, readU32(node, "wakeup-latency-us")))].slice(
      0,
      MAX_STATES,
    ),
  );
  return { driver: driver.name, states, domains: idleDomains(cpus), faults: [] };
}

/** 32-bit Arm has many drivers with states of their own; only those that follow the tree are modelled. */
function driverFor(cpu: DtNode, states: readonly DtNode[], arch: string): IdleDriver | undefined {
  if (arch === "riscv") return SBI;
  if (states.some((state) => isCompatible(state, QUALCOMM_SPM.compatible))) return QUALCOMM_SPM;
  const isForPsci =
    readString(cpu, "enable-method") === "psci" || states.some((state) => state.property("arm,psci-suspend-param"));
  return isForPsci ? PSCI : undefined;
}

function cpuCauses(cpu: DtNode, states: readonly DtNode[], driver: IdleDriver, example: DtNode): Cause[] {
  // Boot loaders often add a missing enable-method, so only another one counts against it.
  const method = readString(cpu, "enable-method") ?? "psci";
  if (driver === PSCI && method !== "psci") {
    const cause = `${displayName(cpu)} has enable-method "${method}", and PSCI idle states need "psci"`;
    return [{ kind: "idle-enable-method", node: cpu, span: placeIn(cpu, "enable-method"), cause }];
  }
  if (states.some(isAvailable)) return [];
  const cause = `${displayName(cpu)} has no enabled idle state, but ${displayName(example)} has one`;
  return [{ kind: "idle-cpu-without-states", node: cpu, span: placeIn(cpu, "cpu-idle-states"), other: example, cause }];
}

function stateCauses(node: DtNode, driver: IdleDriver): Cause[] {
  if (!isCompatible(node, driver.compatible)) {
    const cause = `${displayName(node)} is listed as a CPU's idle state but is not compatible with "${driver.compatible}"`;
    return [{ kind: "idle-not-a-state", node, span: placeIn(node, "compatible"), cause }];
  }
  if (!isAvailable(node)) return [];
  const latencies = readU32(node, "wakeup-latency-us") === undefined ? ["entry-latency-us", "exit-latency-us"] : [];
  return [...latencies, "min-residency-us", ...(driver.parameter ? [driver.parameter] : [])]
    .filter((name) => readU32(node, name) === undefined)
    .map((name) => ({
      kind: "idle-property-missing",
      node,
      span: placeIn(node),
      cause: `${node.name} has no ${name}`,
    }));
}

function toState(node: DtNode, wakeupLatencyUs?: number): IdleState {
  return {
    name: baseName(node).slice(0, MAX_NAME_LENGTH),
    latencyUs: wakeupLatencyUs ?? (readU32(node, "entry-latency-us") ?? 0) + (readU32(node, "exit-latency-us") ?? 0),
    residencyUs: readU32(node, "min-residency-us") ?? 0,
    node,
    origin: { kind: "tree", span: placeIn(node) },
  };
}

function idleDomains(cpus: readonly DtNode[]): IdleDomain[] {
  const members = new Map<DtNode, number[]>();
  for (const [id, cpu] of cpus.entries()) {
    const own = readPhandle(cpu, "power-domains");
    let domain = own?.property("domain-idle-states") && readPhandle(own, "power-domains");
    // Meeting a domain twice for one CPU means that the hierarchy loops.
    for (; domain && members.get(domain)?.at(-1) !== id; domain = readPhandle(domain, "power-domains")) {
      append(members, domain, id);
    }
  }
  const domains = [...members].map(([node, ids]) => ({
    node,
    cpus: ids,
    states: (node.property("domain-idle-states")?.cells ?? []).flatMap(({ target }) =>
      target && isAvailable(target) && isCompatible(target, "domain-idle-state")
        ? [{ ...toState(target), name: baseName(target) }]
        : [],
    ),
  }));
  return domains.sort((a, b) => a.cpus.length - b.cpus.length);
}
