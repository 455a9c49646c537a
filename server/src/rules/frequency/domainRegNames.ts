import { readStrings } from "../../devicetree/read";
import { regCount } from "../../platform/frequencyProviders";
import { counted } from "../../text/units";
import { setValue } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";
import { qualcommControllers } from "./references";

export const domainRegNames: PowerRule = {
  code: "freq-domain-reg-names",
  severity: "warning",
  summary: "A frequency controller's `reg-names` disagree with its `reg`",
  explanation: `
qcom-cpufreq-hw takes domain N from entry N of \`reg\`, and never reads \`reg-names\`. Names that are out of order, or
more or fewer than the entries, suggest that a CPU is driven through another cluster's registers.`,
  needs: "values",
  about: ["reg", "reg-names"],
  *check(board) {
    // Qualcomm's own driver finds its registers by name, and has more kinds of them.
    if (board.platform.vendorKernel) return;
    for (const controller of qualcommControllers(board)) {
      const names = readStrings(controller, "reg-names");
      const count = regCount(controller);
      if (names.length === 0 || !count) continue;
      const wrong = names.findIndex((name, index) => name !== `freq-domain${index}`);
      if (names.length === count && wrong < 0) continue;
      const cause =
        names.length === count
          ? `reg entry ${wrong} is named "${names[wrong] ?? ""}", not "freq-domain${wrong}"`
          : `reg-names has ${counted(names.length, "name")} for ${counted(count, "reg entry", "reg entries")}`;
      const expected = Array.from({ length: count }, (_, index) => `"freq-domain${index}"`).join(", ");
      yield {
        ...at(controller, "reg-names"),
        message: `${cause}. The driver uses only the position in reg, so CPUs may get another domain's registers. List the domains in order, in both properties.`,
        related: party(controller, "The entries are here", "reg"),
        fixes: () => setValue(controller.property("reg-names"), expected),
      };
    }
  },
};
