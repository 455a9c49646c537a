import { disabledAncestor, displayName } from "../../devicetree/read";
import { isQualcommController } from "../../platform/frequencyProviders";
import { groupedBy } from "../../text/collections";
import { setProperty } from "../board/edits";
import { enableOnBoard } from "../board/onBoard";
import { at, party, type PowerRule } from "../board/powerRule";
import { domainReferences, NO_POLICY } from "./references";

export const domainProvider: PowerRule = {
  code: "freq-domain-provider",
  severity: "error",
  summary: "A CPU's frequency domain points at a node that is not a provider, or is disabled",
  explanation: `
\`qcom,freq-domain\`, \`performance-domains\` and an SCMI performance domain must point at an enabled node that has the
matching \`#…-cells\` property. Otherwise no driver takes the CPU, and it stays at the speed that the boot loader left.`,
  needs: "nodes",
  about: ["status", "#freq-domain-cells", "#performance-domain-cells"],
  knockOns: ["eas-blocked"],
  *check(board) {
    const references = domainReferences(board);
    for (const { cpu, property, cellsName, provider, cellCount } of references) {
      if (cellCount !== undefined) continue;
      const cause = provider ? `points at ${displayName(provider)}, which has no ${cellsName}` : "points at no node";
      yield {
        ...at(cpu, property.name),
        message: `${property.name} ${cause}, so ${NO_POLICY}. Point it at the frequency controller, and give that node ${cellsName}.`,
        related: party(provider, `This node has no ${cellsName}`),
        fixes: () => (provider && isQualcommController(provider) ? setProperty(provider, cellsName, "<1>") : []),
      };
    }
    const sound = references.filter(({ cellCount }) => cellCount !== undefined);
    for (const users of groupedBy(sound, ({ provider }) => disabledAncestor(provider))) {
      const disabled = disabledAncestor(users[0].provider);
      if (!disabled) continue;
      yield {
        ...at(disabled, "status"),
        needs: "board",
        message: `${displayName(disabled)} is disabled, but CPUs have their frequency domain in it. They get no cpufreq policy. Enable it.`,
        related: users.flatMap(({ cpu, property }) => party(cpu, `${displayName(cpu)} points at it`, property.name)),
        fixes: () => enableOnBoard(board.tree, disabled),
      };
    }
  },
};
