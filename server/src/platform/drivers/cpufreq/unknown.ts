/** A driver that kwatt does not know. The tables are shown as cpufreq-dt would load them, and nothing is promised. */
import { guessedScheme } from "../../binSchemes";
import type { CpufreqDriver } from "../driver";
import type { HiddenFigures } from "../facts";
import { byProvider } from "../groups";
import { genericPolicies } from "./cpufreqDt";

const HIDDEN: HiddenFigures = {
  where: "The performance domain's own driver decides which states it has.",
  power: "unknown",
};

export function unknownDriver(id = "unknown"): CpufreqDriver {
  return {
    id,
    name: "unknown",
    symbol: "",
    startsEachPolicyAlone: true,
    speedBins: ({ tables }) => guessedScheme(tables),
    policies(board) {
      const provided = ["unknown", "apple-cpufreq", "mtk-cpufreq-hw", "qcom-cpufreq-hw"].flatMap((name) =>
        byProvider(board, name),
      );
      if (provided.length > 0) return provided.map((policy) => ({ ...policy, table: {}, hidden: HIDDEN }));
      return genericPolicies(board).map(({ ids, leader, hidden, table }) => ({
        ids,
        leader,
        hidden,
        table: table && { supply: table.supply },
      }));
    },
  };
}
