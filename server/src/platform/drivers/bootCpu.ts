/** CPU 0 is whichever CPU boots, which the tree does not say. The others are numbered in the order of their nodes. */
import { readU32s } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { cpuNodes } from "../cpuNodes";
import { cpuDomains, type DomainFacts, type PlatformFacts } from "../platform";

type NumberedBoard = Pick<PlatformFacts, "tree" | "cpus" | "domains" | "bootCpu">;

export function numberedFrom(nodes: readonly DtNode[], cpu0: DtNode): DtNode[] {
  return [cpu0, ...nodes.filter((node) => node !== cpu0)];
}

/** By its path, label or name, or by its `reg`: "&A53_0", "cpu@100" or "0x100". */
export function cpuNamed(nodes: readonly DtNode[], text: string): DtNode | undefined {
  const name = text.trim().replace(/^&/, "");
  return (
    nodes.find((node) => [node.path, node.name, ...node.labels].includes(name)) ??
    nodes.find((node) => /^(0x[\da-f]+|\d+)$/i.test(name) && hardwareId(node) === Number(name))
  );
}

function hardwareId(cpu: DtNode): number {
  return readU32s(cpu, "reg").reduce((id, cell) => id * 2 ** 32 + cell, 0);
}

/**
 * The CPUs of each policy, in every way that they may be numbered, the assumed way first. While the boot CPU is a guess,
 * it may be the first CPU of any policy.
 */
export function possibleNumberings<D extends DomainFacts>(
  board: NumberedBoard & { readonly domains: readonly D[] },
): Map<D, readonly number[]>[] {
  const policies = cpuDomains<D>(board);
  const assumed = new Map(policies.map((policy) => [policy, policy.cpus]));
  if (!board.tree || board.bootCpu?.from !== "guess") return [assumed];
  const nodes = cpuNodes(board.tree);
  const others = policies.flatMap(({ node }) =>
    node && node !== board.bootCpu?.node ? [numberedFrom(nodes, node)] : [],
  );
  const numbersIn = (order: readonly (DtNode | undefined)[], { cpus }: D): number[] =>
    cpus.map((id) => order.indexOf(board.cpus[id]?.node)).sort((a, b) => a - b);
  return [assumed, ...others.map((order) => new Map(policies.map((policy) => [policy, numbersIn(order, policy)])))];
}

/** A dump of `/proc/device-tree` lists nodes in any order, so not even a policy's first CPU is known. */
export function isCpuOrderArbitrary(board: NumberedBoard): boolean {
  const nodes = board.tree ? cpuNodes(board.tree) : [];
  return cpuDomains(board).some(({ cpus }) => {
    const members = new Set(cpus.map((id) => board.cpus[id]?.node));
    const ids = nodes.filter((node) => members.has(node)).map(hardwareId);
    return ids.some((id, index) => id < (ids[index - 1] ?? 0));
  });
}
