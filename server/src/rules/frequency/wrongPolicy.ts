import { displayName, readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { cpuDomains } from "../../platform/platform";
import { groupedBy } from "../../text/collections";
import { cpusOf } from "../board/board";
import { copyProperty } from "../board/edits";
import { at, faultsOf, party, type PowerRule } from "../board/powerRule";
import { kindOf } from "./cpuKinds";
import { domainReferenceOf } from "./references";

export const wrongPolicy: PowerRule = {
  code: "cpu-in-wrong-policy",
  severity: "error",
  summary: "A CPU names the frequency domain or OPP table of another type of core",
  explanation: `
The CPU's \`compatible\`, capacity and coefficient are those of another policy's CPUs, and not those of its own. The
kernel accepts no Energy Model for a policy whose CPUs differ, and sets the wrong clock for this CPU's load. The usual
cause is a CPU node that was copied from the other cluster.`,
  needs: "nodes",
  about: [],
  knockOns: [
    "domain-capacity-differs",
    "domain-coefficient-differs",
    "domain-table-differs",
    "opp-shared-across-clocks",
    "energy-model-partial",
    "idle-states-differ",
    "thermal-map-partial-policy",
  ],
  *check(board) {
    // A CPU without a table merges the policies; that is the thing to fix.
    if (faultsOf(board, "cpu-without-table").length > 0) return;
    const policies = cpuDomains(board.platform).map((policy) => groupedBy(cpusOf(board, policy), kindOf));
    const unmixed = policies.flatMap((kinds) => (kinds.length === 1 ? (kinds[0]?.[0] ?? []) : []));
    const models = new Map(unmixed.map((cpu) => [kindOf(cpu), cpu]));
    for (const kinds of policies) {
      const host = kinds.flat().find((cpu) => !models.has(kindOf(cpu)));
      for (const cpu of host ? kinds.flat() : []) {
        const model = models.get(kindOf(cpu));
        if (!host || !model || capacityOf(cpu) === capacityOf(host)) continue;
        const name = domainReferenceOf(cpu)?.property.name ?? "operating-points-v2";
        yield {
          ...at(cpu, name),
          message: `${displayName(cpu)} is the same type of core as ${displayName(model)}, but ${name} puts it into one policy with ${displayName(host)}, whose capacity differs. The kernel accepts no Energy Model for that policy, and sets the wrong clock for this CPU. Use the same ${name} as ${displayName(model)}.`,
          related: [
            ...party(model, "The same type of core", name),
            ...party(host, "A core of the policy that it has joined", name),
          ],
          fixes: () => copyProperty(model.property(name), cpu),
        };
      }
    }
  },
};

function capacityOf(cpu: DtNode): number | undefined {
  return readU32(cpu, "capacity-dmips-mhz");
}
