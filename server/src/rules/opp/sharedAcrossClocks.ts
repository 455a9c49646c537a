import { displayName } from "../../devicetree/read";
import { clockOf } from "../../platform/drivers/groups";
import { cpusOf } from "../board/board";
import { at, party, type PowerRule } from "../board/powerRule";

export const sharedAcrossClocks: PowerRule = {
  code: "opp-shared-across-clocks",
  severity: "hint",
  summary: "An `opp-shared` table joins CPUs that have different clocks",
  explanation: `
The CPUs of a shared table form one policy, and cpufreq-dt sets only the first one's clock. That is right if the clocks
are gates or aliases of one parent. If they are separate, the other CPUs never change speed.`,
  needs: "nodes",
  about: ["clocks", "operating-points-v2"],
  *check(board) {
    for (const domain of board.platform.domains) {
      const [leader, ...others] = cpusOf(board, domain);
      if (domain.driver !== "cpufreq-dt" || !leader || !domain.table?.node.property("opp-shared")) continue;
      const clock = clockOf(leader);
      const odd = others.find((cpu) => cpu.property("operating-points-v2") && (clockOf(cpu) ?? clock) !== clock);
      if (!odd || clock === undefined) continue;
      yield {
        ...at(odd, "clocks"),
        message: `${displayName(odd)} has a different clock from ${displayName(leader)}, but opp-shared puts them into one policy. cpufreq-dt sets only the first CPU's clock. Unless this CPU's clock follows that one, give it a table of its own.`,
        related: party(leader, "The clock that is set", "clocks"),
      };
    }
  },
};
