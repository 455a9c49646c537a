import { displayName, readPhandle, readString, readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { idleStateCells } from "../../platform/idleStates";
import { groupedBy } from "../../text/collections";
import { listed } from "../../text/units";
import { copyProperty } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";
import type { Fix } from "../rule";
import { enabledStates, STATE_LISTS } from "./stateLists";

const FIGURES = ["entry-latency-us", "exit-latency-us", "min-residency-us", "arm,psci-suspend-param"];

export const statesDiffer: PowerRule = {
  code: "idle-states-differ",
  severity: "warning",
  summary: "A CPU's idle states differ from those of the same type of core in its cluster",
  explanation: `
CPUs that have the same type of core, capacity, cluster and cpufreq policy should have the same idle states. A CPU
that lacks a cluster state keeps its whole cluster out of that state. A CPU with the states of another type of core
uses the wrong latencies and residencies. Separate nodes with the same figures count as the same state.`,
  needs: "nodes",
  about: STATE_LISTS,
  *check(board) {
    const clusters = new Map(
      board.tree.propertiesNamed("cpu").map(({ node, cells }) => [cells[0]?.target, node.parent]),
    );
    const policies = new Map(
      board.platform.domains.flatMap(({ name, cpus }) => cpus.map((id) => [board.cpus[id], name])),
    );
    const kindOf = (cpu: DtNode): string =>
      [
        readString(cpu, "compatible"),
        readU32(cpu, "capacity-dmips-mhz"),
        clusters.get(cpu)?.path,
        policies.get(cpu),
      ].join();
    for (const alike of groupedBy(board.cpus, kindOf)) {
      const [usual, ...odd] = groupedBy(alike, figuresOf).sort((a, b) => b.length - a.length || count(b) - count(a));
      const model = usual?.[0];
      if (!model) continue;
      for (const cpu of odd.flat()) {
        yield {
          ...at(listOf(cpu).node, ...STATE_LISTS),
          message: `${displayName(cpu)} has ${shown(cpu)}, but ${displayName(model)}, the same type of core in its cluster, has ${shown(model)}. This CPU uses other latencies and residencies, and may keep the cluster awake. List the same states for both.`,
          related: party(listOf(model).node, `The states of ${displayName(model)}`, ...STATE_LISTS),
          fixes: () => (listOf(cpu).name === listOf(model).name ? copyList(model, cpu) : []),
        };
      }
    }
  },
};

function statesOf(cpu: DtNode): DtNode[] {
  return enabledStates(idleStateCells(cpu));
}

function count([cpu]: readonly DtNode[]): number {
  return cpu ? statesOf(cpu).length : 0;
}

/** Nothing for a CPU without states, which has a rule of its own. */
function figuresOf(cpu: DtNode): string | undefined {
  const figures = statesOf(cpu).map((state) => FIGURES.map((name) => readU32(state, name)).join());
  return figures.sort().join(" ") || undefined;
}

function shown(cpu: DtNode): string {
  return listed(statesOf(cpu).map(displayName));
}

function listOf(cpu: DtNode): { node: DtNode; name: string } {
  const domain = readPhandle(cpu, "power-domains");
  return domain?.property("domain-idle-states")
    ? { node: domain, name: "domain-idle-states" }
    : { node: cpu, name: "cpu-idle-states" };
}

function copyList(model: DtNode, cpu: DtNode): Fix[] {
  const { node, name } = listOf(model);
  return copyProperty(node.property(name), listOf(cpu).node);
}
