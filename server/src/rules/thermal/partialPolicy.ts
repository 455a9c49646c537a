import { displayName, readSpecifiers } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { isCpuOrderArbitrary } from "../../platform/drivers/bootCpu";
import { cpusNamed } from "../../platform/easVerdict";
import { type CoolingMap, cpuDomains } from "../../platform/platform";
import { hasOwnThermalCore } from "../../platform/vendorIdioms";
import { groupedBy } from "../../text/collections";
import { textOf } from "../../text/source";
import { listed } from "../../text/units";
import { cpusOf } from "../board/board";
import { referenceTo } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";
import { codeOf } from "../board/tokens";
import type { Fix } from "../rule";

export const partialPolicy: PowerRule = {
  code: "thermal-map-partial-policy",
  severity: "warning",
  summary: "A trip's cooling maps name only some CPUs of a policy",
  explanation: `
A cpufreq policy has one cooling device. It belongs to the CPU that created the policy, which is normally the policy's
first CPU. Maps that leave this CPU out bind nothing. Maps that name it but leave others out work unless another CPU comes
up first, so that is only a hint. Vendors' kernels have a cooling device for each CPU, and this is not reported there.`,
  needs: "nodes",
  about: ["cooling-device"],
  *check(board) {
    if (hasOwnThermalCore(board.platform.vendorKernel)) return;
    const policies = cpuDomains(board.platform).map((policy) => ({ policy, members: cpusOf(board, policy) }));
    for (const maps of board.platform.thermalZones.flatMap((zone) => groupedBy(zone.maps, ({ trip }) => trip))) {
      if (maps.some(({ node }) => readSpecifiers(node.property("cooling-device"), "#cooling-cells").fault)) continue;
      const named = new Set(maps.flatMap(({ devices }) => devices.map(({ node }) => node)));
      for (const { policy, members } of policies) {
        const [leader] = members;
        const absent = members.filter((cpu) => !named.has(cpu));
        if (!leader || absent.length === 0 || absent.length === members.length) continue;
        const map = maps.find(({ devices }) => devices.some(({ node }) => members.includes(node)));
        if (!map) continue;
        const mayWork = named.has(leader) || isCpuOrderArbitrary(board.platform);
        const consequence = mayWork
          ? `This works only if ${named.has(leader) ? displayName(leader) : "one that it names"} is the CPU that creates the policy`
          : `The cooling device belongs to ${displayName(leader)}, so this trip does not throttle the CPUs`;
        yield {
          ...at(map.node, "cooling-device"),
          severity: mayWork ? "hint" : "warning",
          message: `${cpusNamed(policy.cpus)} share a policy, but this map leaves out ${listed(absent.map(displayName))}. ${consequence}. List every CPU of the policy.`,
          related: absent.flatMap((cpu) => party(cpu, `${displayName(cpu)} is left out`)),
          fixes: () => addCpus(map, members, absent),
          fold: {
            cause: policy.name,
            label: `${map.node.name} of ${map.node.parent?.parent?.name ?? ""}`,
            message: (places) =>
              `${cpusNamed(policy.cpus)} share a policy, but ${places.length} cooling maps name only some of them. ${consequence}. List every CPU of the policy in each map.`,
            fixTitle: "Add the missing CPUs to each map",
          },
        };
      }
    }
  },
};

/** With the limits of a CPU that is in the map already. */
function addCpus({ node, devices }: CoolingMap, members: readonly DtNode[], absent: readonly DtNode[]): Fix[] {
  const list = node.property("cooling-device")?.valueSpan;
  const limits = devices
    .find((device) => members.includes(device.node))
    ?.specifier.args.map(({ span }) => codeOf(span));
  if (!list || !textOf(list).startsWith("<") || !limits?.every((text) => /^(\w+|\(.*\))$/.test(text))) return [];
  // In front of the list, so that a comment after its last entry stays with that entry.
  const text = absent.map((cpu) => `<${referenceTo(cpu)} ${limits.join(" ")}>, `).join("");
  return [{ title: `Add ${listed(absent.map(displayName))}`, edits: [{ span: list.file.span(list.start), text }] }];
}
