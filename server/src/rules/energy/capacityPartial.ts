import { displayName, readString } from "../../devicetree/read";
import { copyProperty } from "../board/edits";
import { faultReport, faultsOf, opening, type PowerRule, someOf } from "../board/powerRule";

const CAPACITY = "capacity-dmips-mhz";

export const capacityPartial: PowerRule = {
  code: "capacity-partial",
  severity: "error",
  summary: "Only some CPUs have `capacity-dmips-mhz`",
  explanation: `
The kernel uses the property on all CPUs or on none ("partial information: fallback to 1024 for all CPUs"). The scheduler
then assumes that all cores are equally fast, and EAS does not start.`,
  needs: "nodes",
  about: [CAPACITY],
  check: (board) =>
    faultsOf(board, "capacity-partial").map((fault) => ({
      ...faultReport(fault, `Add ${CAPACITY} to every CPU.`, () => {
        const kind = readString(fault.node, "compatible");
        const like = board.cpus.find((cpu) => cpu.property(CAPACITY) && readString(cpu, "compatible") === kind);
        return copyProperty(like?.property(CAPACITY), fault.node);
      }),
      fold: {
        cause: "",
        label: displayName(fault.node),
        message: (cpus) =>
          `${someOf(cpus)} have no ${CAPACITY}, but other CPUs have one. ${opening(fault.consequence)}. Add ${CAPACITY} to every CPU.`,
        fixTitle: `Copy ${CAPACITY} to these CPUs`,
      },
    })),
};
