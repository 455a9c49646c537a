import { distinctBy } from "../../text/collections";
import { at, faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";

const ADVICE = "Give every OPP an opp-microvolt.";

export const voltageMissing: PowerRule = {
  code: "opp-voltage-missing",
  severity: "error",
  summary: "Only some OPPs have a voltage, or a device with a supply has none",
  explanation: `
The first OPP, and whether the device has a supply, decide whether the table has voltages. The kernel refuses a table
in which another OPP differs. From Linux 6.2, an OPP after the first may have no voltage, but the kernel then refuses
the Energy Model.`,
  needs: "nodes",
  about: ["opp-microvolt", "cpu-supply"],
  knockOns: ["opp-beyond-regulator"],
  *check(board) {
    for (const fault of faultsOf(board, "opp-voltage-missing")) {
      const table = board.platform.tables.find(({ node }) => node === fault.node.parent);
      yield { ...faultReport(fault, ADVICE), related: party(table?.consumer, "The device", "cpu-supply") };
    }
    // The kernel objects to each later OPP, but it is the first one that needs fixing.
    for (const fault of distinctBy(faultsOf(board, "opp-voltage-unexpected"), ({ node }) => node.parent)) {
      const entries = board.platform.tables.find(({ node }) => node === fault.node.parent)?.entries;
      const first = entries?.find(({ dropped }) => dropped !== "disabled" && dropped !== "speed-bin")?.node;
      if (!first) continue;
      yield {
        ...faultReport(fault, ADVICE),
        ...at(first),
        related: party(fault.node, "This OPP has one", "opp-microvolt"),
      };
    }
  },
};
