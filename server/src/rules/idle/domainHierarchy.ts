import { displayName, isCompatible, readPhandle, readSpecifiers, readString, readStrings } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { setProperty, setValue } from "../board/edits";
import { at, party, type PowerReport, type PowerRule, someOf } from "../board/powerRule";

const CELLS = "#power-domain-cells";
const NEVER_ENTERED = "the cluster's idle states are never entered";

export const domainHierarchy: PowerRule = {
  code: "idle-domain-hierarchy",
  severity: "error",
  summary: "The CPUs' power-domain hierarchy is broken",
  explanation: `
Under PSCI, each CPU names its own domain first in \`power-domains\`, and calls it \`"psci"\` in \`power-domain-names\`.
Each domain is a child of an \`arm,psci-1.0\` node, has \`#power-domain-cells\`, and may name one parent. It is an error
if any of this is wrong, or if the parents form a loop.

It is a warning if a CPU or a domain is left out of the hierarchy, or if two CPUs name one domain. The kernel may then
power a cluster down without counting that CPU.`,
  needs: "nodes",
  about: ["power-domains", "power-domain-names", CELLS],
  knockOns: ["idle-state-compatible", "idle-states-differ"],
  *check({ cpus, platform }) {
    if (platform.arch === "riscv") return;
    const members = cpus.flatMap((cpu) => {
      const domain = readPhandle(cpu, "power-domains");
      return domain?.property("domain-idle-states") ? { cpu, domain } : [];
    });
    const withParent = members.find(({ domain }) => domain.property("power-domains"));
    const visited = new Set<DtNode>();
    const owners = new Map(members.toReversed().map(({ cpu, domain }) => [domain, cpu]));
    const parents = new Set(members.map(({ domain }) => readPhandle(domain, "power-domains")));
    for (const { cpu, domain } of members) {
      if (readString(cpu, "enable-method") !== "psci") continue;
      const owner = owners.get(domain) ?? cpu;
      const isCluster = isCompatible(readPhandle(domain, "domain-idle-states"), "domain-idle-state");
      if (isCluster && parents.has(domain)) {
        yield skipsOwnDomain(cpu, domain);
        continue;
      }
      if (withParent && owner !== cpu) yield sharesDomain(cpu, domain, owner);
      yield* wrongCellCount(cpu, domain);
      if (withParent) yield* unnamed(cpu);
      if (withParent && !domain.property("power-domains")) yield orphan(domain, withParent.domain);
      yield* chain(domain, visited, owners);
    }
    for (const cpu of cpus) {
      if (!withParent || cpu.property("power-domains") || !cpu.property("cpu-idle-states")) continue;
      yield {
        ...at(cpu),
        severity: "warning",
        message: `${displayName(cpu)} is in no power domain, but ${displayName(withParent.cpu)} is in one. The kernel does not count it when it decides that a cluster is idle. Give it its own PSCI domain.`,
        related: party(withParent.cpu, "This CPU has one", "power-domains"),
      };
    }
  },
};

function* unnamed(cpu: DtNode): Iterable<PowerReport> {
  if (readStrings(cpu, "power-domain-names").includes("psci")) return;
  yield {
    ...at(cpu, "power-domain-names", "power-domains"),
    message: `${displayName(cpu)} has no power domain named "psci". The kernel does not attach the CPU to its domain, and ${NEVER_ENTERED}. Name it in power-domain-names.`,
    fixes: () =>
      cpu.property("power-domains")?.cells.length === 1 ? setProperty(cpu, "power-domain-names", '"psci"') : [],
  };
}

function orphan(domain: DtNode, example: DtNode): PowerReport {
  return {
    ...at(domain),
    severity: "warning",
    message: `${displayName(domain)} has no parent domain, but ${displayName(example)} has one. The kernel does not count its CPU when it decides that the cluster is idle. Add power-domains.`,
    related: party(example, "This domain has a parent", "power-domains"),
  };
}

function skipsOwnDomain(cpu: DtNode, cluster: DtNode): PowerReport {
  return {
    ...at(cpu, "power-domains"),
    message: `${displayName(cpu)} names the cluster's domain, ${displayName(cluster)}, not one of its own. The kernel reads the cluster's states as the CPU's own and refuses them, so no CPU gets any idle state beyond WFI. Name the CPU's own domain.`,
    related: party(cluster, "The cluster's states", "domain-idle-states"),
  };
}

function sharesDomain(cpu: DtNode, domain: DtNode, owner: DtNode): PowerReport {
  return {
    ...at(cpu, "power-domains"),
    severity: "warning",
    message: `${displayName(cpu)} names ${displayName(domain)}, which is the domain of ${displayName(owner)}. This CPU gets the other CPU's states and its place in the hierarchy. Give each CPU a domain of its own.`,
    related: party(owner, "The other CPU", "power-domains"),
    fold: {
      cause: domain.path,
      label: displayName(cpu),
      message: (cpus) =>
        `${someOf(cpus)} all name ${displayName(domain)}, which is the domain of ${displayName(owner)}. They get that CPU's states and its place in the hierarchy. Give each CPU a domain of its own.`,
    },
  };
}

function* wrongCellCount(user: DtNode, domain: DtNode): Iterable<PowerReport> {
  const { entries, fault } = readSpecifiers(user.property("power-domains"), CELLS);
  if (entries.length > 0 || fault?.kind !== "too-few-cells") return;
  yield {
    ...at(domain, CELLS),
    message: `${displayName(domain)} asks for more cells than ${displayName(user)} gives it. The kernel cannot read that power-domains, and ${NEVER_ENTERED}. Set ${CELLS} to <0> for a PSCI domain.`,
    related: party(user, "It is named here", "power-domains"),
    fixes: () => (isCompatible(domain.parent, "arm,psci-1.0") ? setValue(domain.property(CELLS), "<0>") : []),
  };
}

function whyNoParent(parent: DtNode, child: DtNode, owners: ReadonlyMap<DtNode, DtNode>): string | undefined {
  if (!parent.property(CELLS) && parent.parent !== child.parent) return "no power domain";
  const owner = isCompatible(readPhandle(parent, "domain-idle-states"), "arm,idle-state") && owners.get(parent);
  return owner ? `the domain of ${displayName(owner)} alone` : undefined;
}

/** Walks up from a CPU's domain, as far as no other CPU has. */
function* chain(start: DtNode, visited: Set<DtNode>, owners: ReadonlyMap<DtNode, DtNode>): Iterable<PowerReport> {
  const path = new Set<DtNode>();
  for (let domain: DtNode | undefined = start; domain && !visited.has(domain);) {
    visited.add(domain);
    path.add(domain);
    if (!domain.property(CELLS)) {
      const node = domain;
      yield {
        ...at(node),
        message: `${displayName(node)} is used as a power domain but has no ${CELLS}. The kernel does not create it, and ${NEVER_ENTERED}. Add ${CELLS} = <0>.`,
        fixes: () => setProperty(node, CELLS, "<0>"),
      };
    }
    const psci = domain === start && domain.parent && !visited.has(domain.parent) ? domain.parent : undefined;
    if (psci && !isCompatible(psci, "arm,psci-1.0")) {
      visited.add(psci);
      yield {
        ...at(psci, "compatible"),
        message: `CPUs have their power domains in ${displayName(psci)}, which is not compatible with "arm,psci-1.0". No driver creates them, and ${NEVER_ENTERED}. Put them into a PSCI 1.0 node.`,
        related: party(domain, "One of the domains"),
      };
    }
    const parent = readPhandle(domain, "power-domains");
    if (parent && path.has(parent)) {
      yield {
        ...at(domain, "power-domains"),
        message: `${displayName(domain)} has ${displayName(parent)} as its parent, which closes a loop. The kernel cannot build the hierarchy. Point it at the next domain up, or at none.`,
        related: party(parent, "The loop starts here", "power-domains"),
      };
    }
    const misfit = parent && !path.has(parent) ? whyNoParent(parent, domain, owners) : undefined;
    if (parent && misfit !== undefined) {
      yield {
        ...at(domain, "power-domains"),
        message: `${displayName(domain)} has ${displayName(parent)} as its parent, which is ${misfit}. The kernel does not see when the whole cluster is idle. Point it at the next domain up.`,
        related: party(parent, "It points here"),
      };
      return;
    }
    if (parent) yield* wrongCellCount(domain, parent);
    domain = parent;
  }
}
