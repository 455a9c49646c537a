import { displayName } from "../../devicetree/read";
import { tableNodeOf } from "../../platform/oppTable";
import { groupedBy } from "../../text/collections";
import { listed } from "../../text/units";
import { setProperty } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";
import { cpusByClock } from "../frequency/sharedClocks";

export const notShared: PowerRule = {
  code: "opp-not-shared",
  severity: "warning",
  summary: "CPUs run on one clock, but their table lacks `opp-shared`",
  explanation: `
Without \`opp-shared\`, cpufreq-dt gives each CPU a policy of its own. Each then sets the common clock and regulator for
its own load, so an idle CPU slows a busy one down, and the Energy Model treats them as independent.`,
  needs: "nodes",
  about: ["opp-shared", "clocks", "operating-points-v2"],
  *check(board) {
    for (const cpus of cpusByClock(board).flatMap((onOneClock) => groupedBy(onOneClock, tableNodeOf))) {
      const table = tableNodeOf(cpus[0]);
      if (!table || cpus.length < 2 || table.property("opp-shared")) continue;
      yield {
        ...at(table),
        message: `${displayName(table)} has no opp-shared, but ${listed(cpus.map(displayName))} run on one clock. Each CPU gets its own cpufreq policy, and the policies overwrite each other's frequency. Add opp-shared.`,
        related: cpus.flatMap((cpu) => party(cpu, `The clock of ${displayName(cpu)}`, "clocks")),
        // On a table that serves several clocks, opp-shared would put all their CPUs into one policy.
        fixes: () =>
          board.cpus.some((cpu) => tableNodeOf(cpu) === table && !cpus.includes(cpu))
            ? []
            : setProperty(table, "opp-shared"),
        fold: {
          cause: table.path,
          label: `The CPUs on the clock of ${displayName(cpus[0])}`,
          message: (clusters) =>
            `${displayName(table)} has no opp-shared, but its CPUs run on ${clusters.length} shared clocks. Each CPU gets its own cpufreq policy, and the policies overwrite each other's frequency. Give each cluster a table of its own, with opp-shared.`,
        },
      };
    }
  },
};
