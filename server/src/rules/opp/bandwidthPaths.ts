import { displayName, readSpecifiers } from "../../devicetree/read";
import { counted } from "../../text/units";
import { at, party, type PowerRule } from "../board/powerRule";

export const bandwidthPaths: PowerRule = {
  code: "opp-bandwidth-paths",
  severity: "error",
  summary: "An OPP's bandwidths do not match the device's interconnect paths",
  explanation: `
\`opp-peak-kBps\` and \`opp-avg-kBps\` have one value for each pair of endpoints in the device's \`interconnects\`. With
any other count the kernel refuses the table ("Mismatch between opp-peak-kBps and paths").`,
  needs: "nodes",
  about: ["interconnects"],
  *check({ tables }) {
    for (const { opps, consumers } of tables) {
      const [device] = consumers;
      if (!device || !opps[0]?.property("opp-peak-kBps")) continue;
      const { entries, fault } = readSpecifiers(device.property("interconnects"), "#interconnect-cells");
      const paths = entries.length / 2;
      if (fault || paths === 0 || !Number.isInteger(paths)) continue;
      const odd = opps
        .flatMap((opp) => ["opp-peak-kBps", "opp-avg-kBps"].flatMap((name) => opp.property(name) ?? []))
        .find(({ byteLength }) => byteLength !== 4 * paths);
      if (!odd) continue;
      yield {
        ...at(odd.node, odd.name),
        message: `${odd.name} has ${counted(odd.cells.length, "value")}, but ${displayName(device)} has ${counted(paths, "interconnect path")}. The kernel refuses the table. Give one value for each path.`,
        related: party(device, "The paths are here", "interconnects"),
      };
    }
  },
};
